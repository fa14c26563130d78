/** Lets a WebGL canvas be read after it has been shown. It runs in the page, before any is made. */
export function preserveDrawingBuffers() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, attributes) {
    return getContext.call(this, kind, { ...attributes, preserveDrawingBuffer: true });
  };
}
