// What the QDK's WebAssembly glue expects of a browser, and bare V8 lacks.

globalThis.TextEncoder = class {
  encode(text) {
    return Uint8Array.from(unescape(encodeURIComponent(text.toWellFormed())), (byte) => byte.charCodeAt(0));
  }
};

globalThis.TextDecoder = class {
  decode(bytes = new Uint8Array()) {
    let text = "";
    for (let start = 0; start < bytes.length; start += 8192) {
      text += String.fromCharCode.apply(null, bytes.subarray(start, start + 8192));
    }
    return /[\x80-\xff]/.test(text) ? decodeURIComponent(escape(text)) : text;
  }
};

// Seeds hash tables and simulated measurements; nothing secret depends on it.
globalThis.crypto = {
  getRandomValues(bytes) {
    for (let index = 0; index < bytes.length; index++) {
      bytes[index] = Math.random() * 256;
    }
    return bytes;
  },
};
