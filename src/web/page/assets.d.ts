// What `bundle.ts` makes of the files that are no scripts.

declare module "*.css";

declare module "brotli-dec-wasm/web/bg.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
