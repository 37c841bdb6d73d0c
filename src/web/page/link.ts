// The inputs of a worksheet in the fragment of a link: `#gbsh1=`, and then a JSON array, deflated and in Base64.

import { base64urlnopad } from "@scure/base";
import * as v from "valibot";

const FORMAT = 1;
/** A short link can unpack to gigabytes. */
const MAX_BYTES = 1 << 22;

export function isLink(fragment: string): boolean {
  return fragment.startsWith("#gbsh");
}

export async function toFragment(inputs: readonly string[]): Promise<string> {
  const json = new Blob([JSON.stringify(inputs)]);
  if (json.size > MAX_BYTES) throw new Error("this worksheet is too long for a link; download it instead");
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `#gbsh${FORMAT}=${base64urlnopad.encode(new Uint8Array(packed))}`;
}

export async function fromFragment(fragment: string): Promise<string[]> {
  const [, format, packed = ""] = /^#gbsh(\d+)(?:=|%3D)([\w-]*)/i.exec(fragment) ?? [];
  if (Number(format) > FORMAT) throw new Error("it was made by a later version of this page");
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    const bytes = new Blob([new Uint8Array(base64urlnopad.decode(packed))]).stream();
    const json: unknown = await new Response(
      bytes.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
    ).json();
    return v.parse(v.array(v.string()), json);
  } catch (cause) {
    throw new Error(size > MAX_BYTES ? "its worksheet is too long" : "it has been cut short or changed", { cause });
  }
}
