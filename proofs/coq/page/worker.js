// In the worker: ask the checker, and read its report. The verdict comes from nowhere else.

const VERDICTS = new Map([
  ["0 ACCEPTED", "accepted"],
  ["0 CONFIRMED", "accepted"],
  ["1 REJECTED", "rejected"],
  ["2 MALFORMED", "malformed"],
]);

function readAccepted(word, detail, lines) {
  const named = lines.map((line) => {
    const [, name, sentence] = /^ {2}([^:]+): (.*)$/.exec(line);
    return { name, sentence };
  });
  const sentenceOf = (wanted) => named.find(({ name }) => name === wanted)?.sentence;
  return {
    decided: word === "CONFIRMED" ? detail.split("; ") : [],
    claims: named.filter(({ name }) => name !== "note" && name !== "size"),
    note: sentenceOf("note") ?? "",
    size: sentenceOf("size") ?? detail,
  };
}

// The exit code and the report's first word must agree, or there is no verdict.
function readReport({ code, output, errors }) {
  const [head, ...lines] = output.trimEnd().split("\n");
  const [, word, detail] = /^([A-Z]+) certificate: (.*)$/s.exec(head) ?? [];
  const verdict = VERDICTS.get(`${code} ${word}`);
  if (!verdict) return { verdict: "none", reason: errors.trim() || "The checker gave no report." };
  // This stays text, since JavaScript would round a long integer id.
  const instance = lines.at(-1)?.startsWith("{") ? lines.pop() : "";
  if (verdict !== "accepted") return { verdict, instance, reason: detail };
  return { verdict, instance, ...readAccepted(word, detail, lines) };
}

// The checker sees fixed names, so a file's own name cannot become an option or a line of report.
function outcomeOf(options, files) {
  const given = files.has("instance") ? ["--instance", "instance"] : [];
  const words = ["certificate", ...given, ...options];
  const report = readReport(outercheck(words, files));
  if (report.verdict === "none") return report;
  return {
    ...report,
    checker: outercheck(["--version"], new Map()).output.trim(),
    glances: Object.fromEntries([...files].map(([name, bytes]) => [name, glanceAt(bytes)])),
  };
}

self.onmessage = ({ data: { options, files } }) => {
  try {
    const named = Object.entries(files).map(([name, buffer]) => [name, new Uint8Array(buffer)]);
    self.postMessage(outcomeOf(options, new Map(named)));
  } catch (error) {
    self.postMessage({ verdict: "none", reason: String(error) });
  }
};
