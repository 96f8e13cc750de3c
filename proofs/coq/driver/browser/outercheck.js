// Runs the command on a list of words, and a Map from the names of files to Uint8Arrays.
//
// `program` is js_of_ocaml's output. It holds all of OCaml's state, and takes the host for its
// global object. No OCaml handler can catch what JavaScript throws: see the Makefile.

globalThis.outercheck = (words, files) => {
  const printed = { 1: "", 2: "" };
  let code;
  function exit(status) {
    code = status;
    throw new Error("the command has ended");
  }
  try {
    program({ words, files, printed, exit, integer_operations, Uint8Array });
    throw new Error("the command did not exit");
  } catch (cause) {
    if (code === undefined) {
      code = 4;
      printed[2] += `outercheck-verified: no verdict: ${cause}\n`;
    }
  }
  return { code, output: printed[1], errors: printed[2] };
};
