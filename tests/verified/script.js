// Usage: node script.js SCRIPT < runs. Each run is a list of words; those that name files are read.
// The script gets no process, no require and no eval, and may add one name to its global object.

const assert = require("assert");
const fs = require("fs");
const vm = require("vm");

const page = vm.createContext({}, { codeGeneration: { strings: false, wasm: false } });
vm.runInContext(fs.readFileSync(process.argv[2], "utf8"), page);
const results = JSON.parse(fs.readFileSync(0, "utf8")).map((words) => {
  const names = words.filter((word) => fs.existsSync(word));
  return page.outercheck(words, new Map(names.map((name) => [name, fs.readFileSync(name)])));
});
assert.deepEqual(Object.keys(page), ["outercheck"]);
console.log(JSON.stringify(results));
