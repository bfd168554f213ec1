// The QDK compiles all of Std for every program, which is most of a small program's time. Std's text lies in the module's memory,
// so before a call the declarations that the program cannot reach are blanked there. A declaration is reached if its name occurs
// as a word in any code that is kept, which errs only towards keeping too much.

const comments = /\/\/.*|"(?:\\.|[^"\\])*"/g;
const declaration = /(?:@\w+\([^)]*\)\s*)*(?:\binternal\s+)?\b(?:operation|function|struct)\s+(\w+)[^{;]*\{/g;
const nameList = /\b(export|import)\s([^;]*);/g;

const wordsOf = (code) => code.match(/\w+/g) ?? [];
const blank = (text) => " ".repeat(text.length);

/** Cuts a source into its declarations and the code between them. Comments and strings cannot hide a brace from it. */
function piecesOf(text) {
  const code = text.replace(comments, blank);
  const pieces = [];
  let start = 0;
  const cutAt = (end, name) => {
    pieces.push({ name, code: code.slice(start, end), text: text.slice(start, end) });
    start = end;
  };
  for (let found; (found = declaration.exec(code)); declaration.lastIndex = start) {
    cutAt(found.index);
    let end = found.index + found[0].length;
    for (let depth = 1; depth > 0 && end < code.length; end++) {
      depth += code[end] === "{" ? 1 : code[end] === "}" ? -1 : 0;
    }
    cutAt(end, found[1]);
  }
  cutAt(code.length);
  return pieces;
}

/** A piece's words, less those of its comments and of the names that it only imports or exports. An interpolated string can hold code. */
function usesOf(piece) {
  const aliases = (list) => list.match(/\w+(?=\s+as\b)/g)?.join(" ") ?? "";
  const code = piece.name ? piece.text.replace(comments, (found) => (found[0] === '"' ? found : "")) : piece.code;
  return (piece.uses ??= wordsOf(code.replace(nameList, (_, __, list) => aliases(list))));
}

/** For each source that is cut into pieces, its text without what the other texts cannot reach. No length changes. */
function leanTexts(sources, otherTexts) {
  const pieces = sources.flat();
  const named = Map.groupBy(pieces, (piece) => piece.name);
  const reached = new Set([...otherTexts.flatMap((text) => text.match(/\b[A-Za-z_]\w*/g) ?? []), ...named.get(undefined).flatMap(usesOf)]);
  for (const word of reached) {
    named.get(word)?.forEach((piece) => usesOf(piece).forEach((used) => reached.add(used)));
  }
  const isKept = (name) => reached.has(name) || !named.has(name);
  const keptNames = (whole, keyword, list) => {
    const kept = list.split(",").filter((item) => item.includes("*") || (item.trim() !== "" && isKept(wordsOf(item).at(-1))));
    return (kept.length > 0 ? `${keyword} ${kept.join(",")};` : "").padEnd(whole.length);
  };
  const textOf = (piece) => (!piece.name ? piece.code.replace(nameList, keptNames) : isKept(piece.name) ? piece.text : blank(piece.text));
  return sources.map((source) => source.map(textOf).join(""));
}

/** Std's files, each of which follows its name in the module's data. A byte is a letter here, so that places are kept. */
function findStd(memory) {
  const bytes = new Uint8Array(memory.buffer);
  let data = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    data += String.fromCharCode.apply(null, bytes.subarray(start, start + 8192));
  }
  const files = data.matchAll(/(?<=qsharp-library-source:(?:Std|QIR)\/[\w/]+\.qs)(?:(?!qsharp-library-source:)[^\0-\x08])*[;}]\n/g);
  return [...files].map((file) => ({ place: file.index, text: file[0], pieces: piecesOf(file[0]) }));
}

/** Makes a call with other texts, of the same lengths, in the place of some of Std's files. */
function withTexts(memory, files, texts, call) {
  const write = (all) => {
    const bytes = new Uint8Array(memory.buffer);
    files.forEach(({ place, text }, file) => {
      for (let index = 0; index < text.length; index++) {
        bytes[place + index] = all[file].charCodeAt(index);
      }
    });
  };
  write(texts);
  try {
    return call();
  } finally {
    write(files.map((file) => file.text));
  }
}

let std;

/** Calls `compile` with a lean Std, and with the program's sources under `libraryFolder` made lean too. */
function withLeanSources(memory, program, libraryFolder, compile) {
  std ??= findStd(memory);
  const { root, packages } = program.packageGraphSources;
  const all = [root, ...Object.values(packages)].flatMap((each) => each.sources);
  const library = root.sources.filter(([name]) => libraryFolder !== "" && name.startsWith(libraryFolder));
  const others = all.filter((source) => !library.includes(source)).map(([, text]) => text);

  const lean = leanTexts([...std.map((file) => file.pieces), ...library.map(([, text]) => piecesOf(text))], others);
  library.forEach((source, index) => (source[1] = lean[std.length + index]));
  return withTexts(memory, std, lean, () => compile(program));
}
