// Elements and words. What comes from a file only ever becomes a text node.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const paragraph = (...children) => element("p", {}, ...children);

function button(text, onclick) {
  return element("button", { type: "button", onclick }, text);
}

// These could hide a part of a name, or reorder the words around it.
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

function visible(text) {
  return text.replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);
}

// A name gets a box of its own, so that it cannot pass for the page's words.
const fileName = (name) => element("bdi", { className: "name" }, visible(name));

const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const asSentence = (clause) => `${capitalized(clause)}.`;
const abridged = (text, most) => (text.length > most ? `${text.slice(0, most)}…` : text);
