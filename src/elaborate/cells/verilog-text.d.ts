/** The build and the tests both load a Verilog file as its text. */
declare module "*.v" {
  const text: string;
  export default text;
}
