// Usage: node script.js SCRIPT < runs. Each run is a list of words; those that name files are read.
// The script gets no process and no require, and may add one name to what it takes for globalThis.
// A context of its own would be stricter, but several times slower.

const assert = require("assert");
const fs = require("fs");
const vm = require("vm");

const page = {};
const names = Object.keys(globalThis);
const hidden = ["process", "require", "fetch", "console"];
vm.compileFunction(fs.readFileSync(process.argv[2], "utf8"), ["globalThis", ...hidden])(page);
const results = JSON.parse(fs.readFileSync(0, "utf8")).map((words) => {
  const files = words.filter((word) => fs.existsSync(word));
  return page.outercheck(words, new Map(files.map((name) => [name, fs.readFileSync(name)])));
});
assert.deepEqual([Object.keys(page), Object.keys(globalThis)], [["outercheck"], names]);
console.log(JSON.stringify(results));
