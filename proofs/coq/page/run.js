// One run of the checker, in a worker of its own, so that the page stays responsive.

const EMBEDDED = JSON.parse(byId("embedded").textContent);
const WORKER_URL = URL.createObjectURL(new Blob([EMBEDDED.worker], { type: "text/javascript" }));

async function contentsOf(file) {
  try {
    return await file.arrayBuffer();
  } catch {
    const advice = "It may be a folder, or it may have changed or moved. Choose it again.";
    throw new Error(`The file “${file.name}” could not be read. ${advice}`);
  }
}

// Calls onOutcome at most once, and never after the function that it returns has been called.
function startRun({ question, certificate, instance, printsInstance }, onOutcome) {
  let worker = null;
  let isOver = false;

  function stop() {
    isOver = true;
    worker?.terminate();
  }

  function finish(outcome) {
    if (isOver) return;
    stop();
    onOutcome(outcome);
  }

  const fail = (reason) => finish({ verdict: "none", reason });

  async function begin() {
    const files = { certificate: await contentsOf(certificate) };
    if (instance) files.instance = await contentsOf(instance);
    if (isOver) return;
    worker = new Worker(WORKER_URL);
    worker.onmessage = (event) => finish(event.data);
    worker.onerror = (event) => fail(event.message || "The browser could not run the checker.");
    worker.onmessageerror = () => fail("The browser lost the checker's answer.");
    const options = [...optionsFor(question), ...(printsInstance ? ["--print-instance"] : [])];
    worker.postMessage({ options, files }, Object.values(files));
  }

  begin().catch((error) => fail(error.message));
  return stop;
}
