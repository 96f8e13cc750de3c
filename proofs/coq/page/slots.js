// The two places for files, which are filled by choosing or by dropping.

const MOST_MEGABYTES = 100;

const bytesInWords = (size) => (size === 1 ? "1 byte" : `${size.toLocaleString("en")} bytes`);

function refusalOf(files, hasFolder) {
  if (files.length > 1) {
    return [`These are ${files.length} files. Give one at a time, each in its own box.`];
  }
  if (files.length === 0) return ["The browser gave no file. Save it to disk, and choose it."];
  const name = fileName(files[0].name);
  if (hasFolder) return [name, " is a folder. Give one JSON file from inside it."];
  if (files[0].size === 0) return [name, " is empty."];
  if (files[0].size > MOST_MEGABYTES * 1e6) {
    const advice = "Check it with the command outercheck-verified.";
    return [name, ` is larger than the ${MOST_MEGABYTES} MB that this page takes. ${advice}`];
  }
  return null;
}

class Slot {
  constructor(box, onChange) {
    this.box = box;
    this.onChange = onChange;
    this.file = null;
    this.isRefused = false;
    this.chooseButton = box.querySelector(".choose");
    const input = box.querySelector("input");
    this.chooseButton.onclick = () => input.click();
    input.onchange = () => {
      if (input.files.length > 0) this.take([...input.files]);
      // Otherwise the same file could not be chosen again once it has been edited.
      input.value = "";
    };
    box.querySelector(".remove").onclick = () => {
      this.hold(null);
      this.chooseButton.focus();
    };
  }

  take(files, hasFolder = false) {
    const refusal = refusalOf(files, hasFolder);
    this.hold(refusal ? null : files[0], refusal);
  }

  hold(file, refusal = null) {
    this.file = file;
    this.isRefused = refusal !== null;
    const chosen = file ? [fileName(file.name), ` has ${bytesInWords(file.size)}.`] : [];
    this.box.classList.toggle("filled", file !== null);
    this.box.querySelector(".chosen").replaceChildren(...chosen);
    this.box.querySelector(".fault").replaceChildren(...(refusal ?? []));
    this.box.querySelector(".remove").hidden = !file && !refusal;
    this.onChange();
  }
}

// A drop outside the boxes goes to the first slot. The browser would leave the page to show it.
function acceptDrops(slots) {
  const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
  const slotUnder = (event) => slots.find(({ box }) => box.contains(event.target)) ?? slots[0];
  const highlight = (target) => {
    for (const slot of slots) slot.box.classList.toggle("targeted", slot === target);
  };
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    highlight(slotUnder(event));
  });
  document.addEventListener("dragleave", () => highlight(null));
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    highlight(null);
    const { files, items } = event.dataTransfer;
    const hasFolder = [...items].some((item) => item.webkitGetAsEntry?.()?.isDirectory);
    const slot = slotUnder(event);
    slot.take([...files], hasFolder);
    slot.box.scrollIntoView({ block: "nearest" });
  });
}
