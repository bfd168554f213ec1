// Files that the bundler makes modules of, and the .NET runtime that is published beside the page.

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.cs" {
  const text: string;
  export default text;
}

declare module "*/dotnet.js" {
  interface Runtime {
    setModuleImports(name: string, imports: object): void;
    runMain(): Promise<number>;
    getAssemblyExports(assembly: string): Promise<{
      ApproxCounting: { Lab: { Worker: { AnswerAsync(question: string, content: Uint8Array | null): Promise<string> } } };
    }>;
  }
  export const dotnet: { create(): Promise<Runtime> };
}
