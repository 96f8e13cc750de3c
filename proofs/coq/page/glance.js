// In the worker: guess what a file is, and which problems it is about. This leads only to advice.

const SIGNATURES = [
  ["%PDF", "pdf"],
  ["PK\x03\x04", "archive"],
  ["\x1f\x8b", "archive"],
];
const MINIMIZED = ["length", "congestion", "rounds"];
const RESTRICTIONS = ["directed", "node-disjoint", "unsplittable"];

function restrictionsNamedBy(section) {
  const named = section?.restrictions;
  return Array.isArray(named) ? RESTRICTIONS.filter((name) => named.includes(name)) : [];
}

function problemsOf({ routing, bound, proof, violated_cut, full_routing, lower_bound }) {
  const problems = [];
  for (const objective of MINIMIZED) {
    if (lower_bound?.objective === objective) {
      problems.push({ objective, restrictions: restrictionsNamedBy(lower_bound) });
    } else if (full_routing?.objective === objective) {
      problems.push({ objective, restrictions: [] });
    }
  }
  if (routing || bound || proof || violated_cut) {
    problems.push({ objective: "weight", restrictions: restrictionsNamedBy(proof) });
  }
  // That the requests do not all fit settles the least length too.
  if (violated_cut || proof?.objective === "units") {
    problems.push({ objective: "length", restrictions: restrictionsNamedBy(proof) });
  }
  return problems;
}

function decoded(bytes) {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

function glanceAt(bytes) {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const signed = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (signed) return { kind: signed[1] };
  let json;
  try {
    json = JSON.parse(decoded(bytes));
  } catch {
    return { kind: /^\s*\{/.test(decoded(bytes.subarray(0, 1000))) ? "broken" : "not-json" };
  }
  if (json?.edges || json?.links) return { kind: "instance", directed: json.directed === true };
  if (!json?.instance) return { kind: "other-json" };
  const directed = json.instance.directed === true;
  return { kind: "certificate", directed, problems: problemsOf(json) };
}
