// Puts the module, the scripts, the style and the fonts into target/gbsh.html. `build` runs it.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";

import { build, type BuildOptions, type Plugin } from "esbuild";

const TARGET = "../../target";

/** KaTeX offers each font in three formats, and in faces that gbsh never asks for. */
const fewerFonts: Plugin = {
  name: "fewer fonts",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => {
      const isUsed = (face: string): boolean => !/AMS|Caligraphic|Fraktur|SansSerif|Script|Bold/.test(face);
      const style = readFileSync(path, "utf8")
        .replace(/@font-face\s*\{[^}]*\}/g, (face) => (isUsed(face) ? face : ""))
        .replace(/,\s*url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, "");
      return { contents: style, loader: "css" };
    });
  },
};

/** As plain bytes in base64, the decoder would hardly shrink when the page is sent under gzip. */
const gzipped: Plugin = {
  name: "gzipped",
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: gzipSync(readFileSync(path), { level: constants.Z_BEST_COMPRESSION }),
      loader: "binary",
    }));
  },
};

const packages = new Set<string>();

async function bundle(entry: string, options: BuildOptions = {}): Promise<(extension: string) => string> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    // The module's script lies outside this folder, and needs its paths too.
    tsconfig: "tsconfig.json",
    legalComments: "none",
    // It would warn of a way to fetch a module, which is never taken.
    logOverride: { "empty-import-meta": "silent" },
    outdir: "unused",
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder !== null) packages.add(folder[0]);
  }
  return (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
}

function licences(): string {
  const texts = [...packages].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Record<string, string>;
    const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
    return `${name ?? ""}: ${file === undefined ? (license ?? "") : readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  return texts.join("\n\n").replaceAll("--", "- -");
}

const worker = await bundle("page/worker.ts");
const page = await bundle("page/main.ts", {
  define: { WORKER_SOURCE: JSON.stringify(worker(".js")) },
  loader: { ".woff2": "dataurl" },
  plugins: [fewerFonts, gzipped],
});
const [script, style] = [page(".js"), page(".css")];
// That is a third smaller than gzip makes it, which is all that every browser can unpack by itself.
const packed = brotliCompressSync(readFileSync(`${TARGET}/page/core_bg.wasm`), {
  params: { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS },
});

// The browser itself refuses any request to the network, and any script but this one.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "font-src data:",
  "form-action 'none'",
  "base-uri 'none'",
];
const fillings: Record<string, string> = {
  "{{policy}}": policy.join("; "),
  "<!-- style -->": `<style>${style}</style>`,
  "<!-- module -->": `<script id="module" type="text/plain">${packed.toString("base64")}</script>`,
  "<!-- script -->": `<script>${script}</script>\n<!--\n${licences()}\n-->`,
};
const html = readFileSync("page/index.html", "utf8").replace(
  /\{\{\w+\}\}|<!-- \w+ -->/g,
  (gap) => fillings[gap] ?? gap,
);
writeFileSync(`${TARGET}/gbsh.html`, html);

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(2);
console.log(
  `target/gbsh.html: ${megabytes(Buffer.byteLength(html))} MB, ${megabytes(gzipSync(html).length)} MB gzipped`,
);
