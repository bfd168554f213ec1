// A file that the user opens. Short text goes into the editor, and so into the address. Anything else is kept as it is, until a reload.

const mostEditedBytes = 50_000;
const mostBytes = 50_000_000;

const kept = new Map<string, Uint8Array>();

/** The fields that describe a file: its name, and its text or the key under which its bytes are kept. */
export async function fieldsOf(file: File) {
  if (file.size > mostBytes) return { name: file.name, text: "", kept: tooLarge };
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length <= mostEditedBytes ? textOf(bytes) : undefined;
  if (text !== undefined) return { name: file.name, text, kept: "" };
  const key = String(Math.random()).slice(2);
  kept.clear();
  kept.set(key, bytes);
  return { name: file.name, text: "", kept: key };
}

export const tooLarge = "too-large";

/** What those fields stand for, unless the bytes are gone. */
export const contentOf = (fields: { text: string; kept: string }) => (fields.kept === "" ? fields.text : kept.get(fields.kept));

// Other encodings are left to the tool's readers.
function textOf(bytes: Uint8Array) {
  try {
    return bytes.includes(0) ? undefined : new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
