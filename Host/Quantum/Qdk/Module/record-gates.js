// Gets a program's gates from the interpreter, for code that the compiler cannot lower to QIR. For one run, Std's text in the module's
// memory is changed so that each gate prints itself and does nothing else. Numbers print with all their digits.

const gateMark = "gate>";
const intrinsic = /operation __quantum__qis__(\w+)\(([^)]*)\) : (\w+) \{\s*body intrinsic;\s*\}/g;

function printingGate(whole, name, parameters, result) {
  const types = parameters.split(",").map((parameter) => parameter.split(":")[1].trim());
  const list = types.map((type, place) => `${"abc"[place]}:${type}`).join(",");
  const shown = types.map((_, place) => `{${"abc"[place]}}`).join(" ");
  const body = `Message($"${gateMark}${name.replace("__body", "")} ${shown}");${result === "Result" ? "Zero" : ""}`;
  return `operation __quantum__qis__${name}(${list}):${result}{${body}}`;
}

/** The interpreter runs the unrestricted profile, in which Std's AND measures. This keeps the declarations of the base profile instead. */
const asBaseProfile = (text) =>
  text.replace(/@Config\((not )?(\w+)\)/g, (whole, not, profile) => ((profile === "Base") !== Boolean(not) ? "" : "@Config(Base)").padEnd(whole.length));

/** Runs the entry point once, and gives its first `most` gates as lines such as "rx 0.5 Qubit2", and its last event. */
function recordGates(memory, program, most, run) {
  const changed = (text) => {
    const first = text.search(intrinsic);
    const printing = first < 0 ? text : text.slice(first).replace(intrinsic, printingGate).replace(/\/\/.*/g, "");
    return asBaseProfile(printing).padEnd(text.length);
  };
  const { root, packages } = program.packageGraphSources;
  [root, ...Object.values(packages)].flatMap((each) => each.sources).forEach((source) => (source[1] = asBaseProfile(source[1])));

  const gates = [];
  let last;
  const listen = (event) => {
    const { message } = JSON.parse((last = event));
    if (message?.startsWith(gateMark) && gates.length < most) {
      gates.push(message.slice(gateMark.length));
    }
  };
  std ??= findStd(memory);
  withTexts(memory, std, std.map((file) => changed(file.text)), () => run(program, "", listen, 1));
  return `[${JSON.stringify({ type: "Gates", gates })},${last}]`;
}
