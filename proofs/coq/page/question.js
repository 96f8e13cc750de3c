// The question in the form: as a value, in words, and as the command's arguments.

const OBJECTIVES = {
  weight: "most weight",
  length: "least length",
  congestion: "least congestion",
  rounds: "fewest rounds",
};
const NUMBER = /^[+-]?\d+(\/0*[1-9]\d*|(\.\d+)?([eE][+-]?\d+)?)$/;

const inputsNamed = (name) => [...document.getElementsByName(name)];
const checkedInputs = (name) => inputsNamed(name).filter((input) => input.checked);
const checkedValues = (name) => checkedInputs(name).map((input) => input.value);
const claimedRows = () => [...byId("claimed").children];

function readQuestion() {
  const claimed = claimedRows().map((row) => ({
    decision: row.querySelector(".decision").value,
    kind: row.querySelector(".kind").value,
    number: row.querySelector("input").value.trim(),
  }));
  return {
    objective: checkedValues("objective")[0],
    restrictions: checkedValues("restriction"),
    required: checkedInputs("require").map((input) => ({
      name: input.value,
      sentence: input.labels[0].textContent.trim(),
    })),
    ratio: byId("ratio").value.trim(),
    claimed,
    anf: claimed.length > 0 && byId("anf").checked,
    allOrNone: claimed.length > 0 && byId("all-or-none").checked,
  };
}

function pickProblem({ objective, restrictions }) {
  for (const input of inputsNamed("objective")) input.checked = input.value === objective;
  for (const input of inputsNamed("restriction")) {
    input.checked = restrictions.includes(input.value);
  }
}

// Why these choices cannot go together, or "" if they can.
function conflictIn({ objective, restrictions, anf }) {
  if (objective === "congestion" && restrictions.includes("node-disjoint")) {
    return "Least congestion is not defined for node-disjoint paths. Change one of the two.";
  }
  if (objective === "rounds" && anf) {
    return "Rounds need whole paths, so a claimed number cannot be about split units (anf).";
  }
  return "";
}

// The ratio may be left empty. A claimed number may not, or it would seem to have been decided.
function fieldsWithoutNumber() {
  const fields = claimedRows().map((row) => row.querySelector("input"));
  if (byId("ratio").value.trim() !== "") fields.unshift(byId("ratio"));
  return fields.filter((field) => !NUMBER.test(field.value.trim()));
}

function problemInWords({ objective, restrictions }) {
  const kept = restrictions.length > 0 ? restrictions.join(" and ") : "with no restrictions";
  return `${OBJECTIVES[objective]}, ${kept}`;
}

function requirementsInWords({ required, ratio, claimed, anf, allOrNone }) {
  const sentences = required.map(({ sentence }) => sentence);
  if (ratio) sentences.push(`The routing is within a factor of ${ratio} of the optimum.`);
  const about = (anf ? "anf" : "edp") + (allOrNone ? ", all or none" : "");
  for (const { decision, kind, number } of claimed) {
    const truth = decision === "proves" ? "true" : "false";
    sentences.push(`The claimed ${kind} ${number} (${about}) is ${truth}.`);
  }
  return sentences;
}

function optionsFor({ objective, restrictions, required, ratio, claimed, anf, allOrNone }) {
  return [
    ...(objective === "weight" ? [] : ["--minimize", objective]),
    ...restrictions.map((name) => `--${name}`),
    ...required.flatMap(({ name }) => ["--require", name]),
    ...(ratio ? ["--max-ratio", ratio] : []),
    ...claimed.flatMap(({ decision, kind, number }) => [`--${decision}`, `${kind}=${number}`]),
    ...(anf ? ["--problem", "anf"] : []),
    ...(allOrNone ? ["--all-or-none"] : []),
  ];
}
