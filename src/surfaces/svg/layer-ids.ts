/** Matches all but the common characters that XML allows in an id. */
const UNSAFE_CHARACTERS =
  /[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0388-\u1fff\u3041-\ud7a3]+/g;
/** XML lets no id start with a digit, a dot or a hyphen. An underscore marks a definition's id. */
const UNSAFE_START = /^[\d_.-]/;

/** Gives each layer of one SVG an id of its own, as close to the layer's name as XML allows. */
export class LayerIds {
  private readonly taken = new Set<string>();

  /** Returns an id that no earlier call has returned. */
  claim(layerName: string): string {
    const safeName = layerName.replace(UNSAFE_CHARACTERS, '-');
    const needsPrefix = safeName === '' || UNSAFE_START.test(safeName);
    const baseId = needsPrefix ? `layer-${safeName}` : safeName;

    let id = baseId;
    for (let suffix = 2; this.taken.has(id); suffix++) {
      id = `${baseId}-${suffix}`;
    }
    this.taken.add(id);
    return id;
  }
}
