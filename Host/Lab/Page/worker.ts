// The web worker that holds the engine: the C# host on .NET, and the Q# compiler. Engine/Worker.cs is the other side.
import { dotnet } from "./_framework/dotnet.js";
import type { FromWorker, ToWorker } from "./protocol";

declare global {
  var wasmBytes: Uint8Array;
  function callQdk(...words: string[]): string;
}

const say = (message: FromWorker) => postMessage(message);

const imports = {
  async startCompiler(script: string, wasm: { slice(): Uint8Array }) {
    globalThis.wasmBytes = wasm.slice();
    await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  },
  callCompiler(words: string[], seconds: number) {
    say({ kind: "limit", seconds });
    try {
      return callQdk(...words);
    } finally {
      say({ kind: "limit", seconds: 0 });
    }
  },
  showStep: (text: string) => say({ kind: "step", text }),
  showDraft: (text: string) => say({ kind: "draft", text }),
};

async function start() {
  const runtime = await dotnet.create();
  runtime.setModuleImports("worker", imports);
  await runtime.runMain();
  return (await runtime.getAssemblyExports("ApproxCounting.Lab")).ApproxCounting.Lab.Worker;
}

const engine = start();

// .NET takes a worker with an `onmessage` for one of its own threads, and then never starts.
addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  const started = await engine;
  say({ kind: "step", text: "working" });
  say({ kind: "answer", text: await started.AnswerAsync(data.question, data.content) });
});
addEventListener("unhandledrejection", (event) => say({ kind: "crash", text: String(event.reason?.message ?? event.reason) }));
