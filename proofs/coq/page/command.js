// The command line that asks the same question, for bash or zsh.

function byteEscapes(character) {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
}

function shellWord(word) {
  if (/^[\w.\/+-][\w.\/+=-]*$/.test(word)) return word;
  const quoted = `'${word.replaceAll("'", "'\\''")}'`;
  return quoted.replace(INVISIBLE, (character) => `'$'${byteEscapes(character)}''`);
}

function commandLine({ question, certificate, instance }) {
  // Quotes would not keep the command from reading such a name as an option.
  const path = ({ name }) => (name.startsWith("-") ? `./${name}` : name);
  const files = [path(certificate), ...(instance ? ["--instance", path(instance)] : [])];
  return ["outercheck-verified", ...files, ...optionsFor(question)].map(shellWord).join(" ");
}
