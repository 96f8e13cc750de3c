// Shows an outcome, together with the files and the question that it answers.

const LONGEST_REASON = 600;
const LONGEST_PREVIEW = 20000;

function show(state, headline, ...findings) {
  byId("result").dataset.state = state;
  byId("headline").replaceChildren(...(headline ? [element("h2", {}, headline)] : []));
  byId("findings").replaceChildren(...findings);
}

function list(items) {
  return element("ul", {}, ...items.map((item) => element("li", {}, ...[item].flat())));
}

function titledList(id, title, items) {
  if (items.length === 0) return "";
  return element("div", { id }, element("h3", {}, title), list(items));
}

function folded(id, title, ...children) {
  return element("details", { id }, element("summary", {}, title), ...children);
}

// It may scroll, so a keyboard must be able to reach it.
const verbatim = (text) => element("pre", { tabIndex: 0 }, text);
const checkerSays = (reason) => verbatim(visible(abridged(reason, LONGEST_REASON)));

// What the checker's claims settle about the problem that was picked.
function settledBy({ claims }, { objective }) {
  const proves = (name) => claims.some((claim) => claim.name === name);
  const capacitiesBind = objective === "weight" || objective === "length";
  return {
    routing: proves(objective === "weight" ? "routing" : "all-routed"),
    whole: proves("edp"),
    optimal: proves("optimal"),
    unroutable: proves("not-routable") || (capacitiesBind && proves("violated_cut")),
  };
}

function decisionsInBrief(decided) {
  if (decided.length > 1) return "each claimed number is decided as you asked";
  return decided[0].split(", as ")[0];
}

// The state is "accepted" only if the problem is settled, or the person's own question is.
function acceptedHeadline({ question }, outcome, offer) {
  const { routing, whole, optimal, unroutable } = settledBy(outcome, question);
  const full = (clause) => ["accepted", `Accepted: ${clause}`];
  const limited = (clause) => ["limited", `Accepted, but ${clause}`];
  if (offer) return limited("it seems to be about another problem");
  if (outcome.decided.length > 0) return full(decisionsInBrief(outcome.decided));
  if (optimal && whole) return full("the routing is optimal");
  if (optimal) return limited("the routing is proved optimal only where units may be split");
  if (requirementsInWords(question).length > 0) return full("what you required is proved");
  if (routing) return limited("the routing is not proved optimal");
  if (unroutable) return full("whole paths cannot serve every request");
  return limited("it gives no routing for this problem");
}

function notProved({ question, instance }, outcome) {
  const { routing, whole, optimal, unroutable } = settledBy(outcome, question);
  return [
    !routing && !unroutable && "It gives no routing for the problem that you picked.",
    routing && !optimal && "It does not prove that the routing is optimal.",
    routing && !whole && "It does not prove that each unit stays on one path.",
    !instance && "No instance was compared. The claims are about the one in the certificate.",
  ].filter(Boolean);
}

function claimsShown({ decided, claims }) {
  const named = ({ name, sentence }) => [`${asSentence(sentence)} `, element("code", {}, name)];
  const shown = titledList("proved", "What is proved", [
    ...decided.map(asSentence),
    ...claims.map(named),
  ]);
  if (!shown) return paragraph("No claim of the certificate counts for this problem.");
  if (/\b(edp|anf)\b/.test(shown.textContent)) {
    const terms = "In edp, each unit of a request stays on one path. In anf, it may be split.";
    shown.append(element("p", { className: "help" }, terms));
  }
  return shown;
}

function offerShown(offer, { takeOffer }) {
  if (!offer) return "";
  return element(
    "div",
    { id: "offer" },
    paragraph(`${offer.grounds}: `, element("strong", {}, problemInWords(offer)), "."),
    button("Switch to that problem and check", () => takeOffer(offer)),
  );
}

function questionShown({ question, certificate, instance }, { verdict, checker }) {
  const requirements = requirementsInWords(question);
  const compared = verdict === "accepted" ? " was compared, and matches." : " was given.";
  const rows = [
    ["Certificate", fileName(certificate.name)],
    ["Instance", ...(instance ? [fileName(instance.name), compared] : ["None was compared."])],
    ["Problem", asSentence(problemInWords(question))],
    ["Required", requirements.join(" ") || "Nothing beyond the certificate's own claims."],
    ...(checker ? [["Checker", checker]] : []),
  ];
  const cells = rows.flatMap(([term, ...detail]) => [
    element("dt", {}, term),
    element("dd", {}, ...detail),
  ]);
  const title = element("h3", {}, "What was asked");
  return element("div", { id: "asked" }, title, element("dl", {}, ...cells));
}

function save(text, name) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  element("a", { href, download: name }).click();
  // The browser may read it only after it has asked where to save.
  setTimeout(() => URL.revokeObjectURL(href), 600000);
}

function instanceShown({ printsInstance }, { instance, size }, { askForInstance }) {
  const title = `The certificate's instance, as it was read${size ? `: ${size}` : ""}`;
  if (!printsInstance) {
    const again = button("Check again, and keep the instance", askForInstance);
    return folded("instance-read", title, paragraph("It was left out to save time."), again);
  }
  if (!instance) return "";
  const lines = abridged(instance, LONGEST_PREVIEW).split(/(?=\{"(?:id|source)":|"\w+": \[)/);
  return folded(
    "instance-read",
    title,
    verbatim(lines.map(visible).join("\n")),
    paragraph(instance.length > LONGEST_PREVIEW ? "This is its start. Save it to see all." : ""),
    button("Save the instance", () => save(`${instance}\n`, "instance-as-read.json")),
  );
}

function commandShown(job) {
  const help = "This is for bash or zsh. The command outercheck takes the same options.";
  return folded(
    "command",
    "The same check as a command",
    verbatim(commandLine(job)),
    element("p", { className: "help" }, help),
  );
}

function rejectionInWords(reason) {
  if (/^instance\b/.test(reason)) return "The certificate is not about the instance that you gave.";
  if (/ is required\b|^the claimed /.test(reason)) {
    return "The certificate does not prove all that you required.";
  }
  return "A part of the certificate fails its check.";
}

function showAccepted(job, outcome, offer, actions) {
  show(
    ...acceptedHeadline(job, outcome, offer),
    offerShown(offer, actions),
    claimsShown(outcome),
    titledList("not-proved", "What this verdict leaves open", notProved(job, outcome)),
    titledList("note", "The checker's note", outcome.note ? [asSentence(outcome.note)] : []),
    questionShown(job, outcome),
    instanceShown(job, outcome, actions),
    commandShown(job),
  );
}

function showRejected(job, outcome, offer, actions) {
  show(
    "rejected",
    offer ? "Rejected for the problem that you picked" : "Rejected",
    offerShown(offer, actions),
    paragraph(rejectionInWords(outcome.reason), " The checker says:"),
    checkerSays(outcome.reason),
    paragraph("A rejection proves nothing. It does not show that a claim is false."),
    questionShown(job, outcome),
    instanceShown(job, outcome, actions),
    commandShown(job),
  );
}

function showMalformed(job, outcome, offer, actions) {
  show(
    "malformed",
    "Not accepted: the input is malformed",
    ...wrongFileAdvice(job, outcome),
    paragraph("Nothing is proved. The checker says:"),
    checkerSays(outcome.reason),
    offerShown(offer, actions),
    questionShown(job, outcome),
    commandShown(job),
  );
}

function showNoVerdict(job, outcome) {
  const ranOut = /stack|recursion|memory|alloc|RangeError/i.test(outcome.reason);
  const cause = ranOut
    ? "The browser ran out of stack or memory. The command below may have enough."
    : "The check could not be finished.";
  show(
    "no-verdict",
    "No verdict",
    paragraph(`${cause} The certificate is neither accepted nor rejected.`),
    checkerSays(outcome.reason),
    questionShown(job, outcome),
    commandShown(job),
  );
}

function showOutcome(job, outcome, actions) {
  if (outcome.verdict === "none") return showNoVerdict(job, outcome);
  const shows = { accepted: showAccepted, rejected: showRejected, malformed: showMalformed };
  return shows[outcome.verdict](job, outcome, otherProblem(job.question, outcome), actions);
}
