// Joins the form to the checker. Every change ends the run and takes the verdict away.

const LARGE_BYTES = 1e6;
const LARGE_FILE_WARNING =
  "A large certificate can take minutes. If memory runs out, the browser may close this page, " +
  "which is no verdict.";

const certificateSlot = new Slot(byId("certificate"), forget);
const instanceSlot = new Slot(byId("instance"), forget);
let stopRun = () => {};

function setRunning(isRunning) {
  if (!isRunning && document.activeElement === byId("cancel")) byId("check").focus();
  byId("cancel").hidden = byId("progress").hidden = !isRunning;
}

function forget() {
  stopRun();
  setRunning(false);
  show("none", "");
  byId("conflict").textContent = conflictIn(readQuestion());
  byId("claimed-about").hidden = claimedRows().length === 0;
  for (const field of byId("numbers").querySelectorAll("input")) {
    field.removeAttribute("aria-invalid");
  }
}

// Returns why the check cannot start, or "", and moves the focus to what must change.
function obstacle(question) {
  if (!certificateSlot.file) {
    certificateSlot.chooseButton.focus();
    return "Choose a certificate first.";
  }
  if (instanceSlot.isRefused) {
    instanceSlot.chooseButton.focus();
    return "The instance was not taken. Choose another, or remove it.";
  }
  const [field] = fieldsWithoutNumber();
  if (field) {
    byId("numbers").open = true;
    field.setAttribute("aria-invalid", "true");
    field.focus();
    return "A number is missing or cannot be read. Write it as 2, 1.05 or 7/2.";
  }
  return conflictIn(question);
}

function check({ wantsInstance = false } = {}) {
  forget();
  const question = readQuestion();
  const reason = obstacle(question);
  if (reason) {
    byId("conflict").textContent = "";
    show("unchecked", "Nothing was checked", paragraph(reason));
    return;
  }
  const certificate = certificateSlot.file;
  const isLarge = certificate.size > LARGE_BYTES;
  // Printing a large instance can take about as long as checking it.
  const printsInstance = wantsInstance || !isLarge;
  const job = { question, certificate, instance: instanceSlot.file, printsInstance };
  setRunning(true);
  show("running", "Checking…", paragraph(isLarge ? LARGE_FILE_WARNING : ""));
  stopRun = startRun(job, (outcome) => {
    setRunning(false);
    showOutcome(job, outcome, { takeOffer, askForInstance });
    byId("actions").scrollIntoView();
  });
}

function takeOffer(problem) {
  pickProblem(problem);
  byId("check").focus();
  check();
}

function askForInstance() {
  byId("check").focus();
  check({ wantsInstance: true });
}

function addClaimedRow() {
  const row = byId("claimed-row").content.firstElementChild.cloneNode(true);
  row.querySelector("button").onclick = () => {
    row.remove();
    byId("add-claimed").focus();
    forget();
  };
  byId("claimed").append(row);
  row.querySelector("select").focus();
  forget();
}

byId("question").addEventListener("input", forget);
byId("question").addEventListener("change", (event) => {
  // A text field reports its change again when it is left, which may be after the check began.
  if (event.target.type !== "text") forget();
});
byId("question").onsubmit = (event) => {
  event.preventDefault();
  check();
};
byId("cancel").onclick = () => {
  forget();
  show("no-verdict", "No verdict", paragraph("You cancelled the check."));
};
byId("example").onclick = () => {
  certificateSlot.hold(new File([EMBEDDED.example.text], EMBEDDED.example.name));
  instanceSlot.hold(null);
  byId("check").focus();
  check();
};
byId("add-claimed").onclick = addClaimedRow;
acceptDrops([certificateSlot, instanceSlot]);
