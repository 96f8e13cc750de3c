// Advice from a glance at the files: that one is the wrong file, or is about another problem.

const WRONG_FILES = {
  pdf: "is a PDF document, and not a JSON file.",
  archive: "is an archive or a spreadsheet, and not a JSON file.",
  broken: "is not valid JSON. It may have been cut short or edited.",
  "not-json": "is not a JSON file.",
  "other-json": "is JSON, but it looks like neither a certificate nor an instance.",
  instance: "looks like an instance, which claims nothing. It belongs in the box for the instance.",
  certificate: "looks like a certificate. It belongs in the box for the certificate.",
};

function wrongFileAdvice(job, { glances }) {
  return Object.entries(glances)
    .filter(([role, { kind }]) => kind !== role)
    .map(([role, { kind }]) => {
      const advice = paragraph(fileName(job[role].name), ` ${WRONG_FILES[kind]}`);
      if (role === "instance" && kind === "not-json") {
        advice.append(" The command outerpaths convert turns other formats into instance JSON.");
      }
      return advice;
    });
}

// Returns the problem to offer in place of the one picked, with the grounds for it, or null.
function otherProblem(picked, { verdict, reason, glances }) {
  const problems = glances.certificate.problems ?? [];
  const possible = problems.filter((problem) => !conflictIn(problem));
  if (possible.length === 0) return null;

  const alike = possible.find(({ objective }) => objective === picked.objective);
  const { objective, restrictions: named } = alike ?? possible[0];
  const implied = named.length === 0 && glances.certificate.directed ? ["directed"] : named;
  const offer = (restrictions, grounds) => {
    const isPicked = alike && restrictions.join() === picked.restrictions.join();
    return isPicked ? null : { objective, restrictions, grounds };
  };

  if (!alike) return offer(implied, "The certificate is written for another problem");
  if (named.length > 0) return offer(named, "The certificate's proof is for another problem");
  // A bound without restrictions holds under all of them, so only the paths can be at odds.
  if (verdict === "rejected" && /^(full_)?routing\b/.test(reason)) {
    const isStricter = picked.restrictions.some((name) => !implied.includes(name));
    const grounds =
      "The certificate does not name all your restrictions, so it may be for another problem";
    if (isStricter) return offer(implied, grounds);
  }
  const saysDirected = Object.values(glances).some(({ directed }) => directed);
  if (saysDirected && !picked.restrictions.includes("directed")) {
    const grounds = "The instance says that it is directed, which is another problem";
    return offer(["directed", ...picked.restrictions], grounds);
  }
  return null;
}
