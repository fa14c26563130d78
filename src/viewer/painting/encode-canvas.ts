/** Encodes a 2D canvas. JPEG has no transparency, so for it the canvas gets a white background. */
export function encodeCanvas(
  canvas: HTMLCanvasElement,
  format: 'png' | 'jpeg' | 'webp',
): Promise<Blob> {
  if (format === 'jpeg') paintWhiteBehind(canvas);

  return new Promise((resolve, reject) => {
    const onEncoded = (blob: Blob | null): void => {
      if (blob) resolve(blob);
      else reject(new Error('the browser could not encode the picture'));
    };
    canvas.toBlob(onEncoded, `image/${format}`);
  });
}

function paintWhiteBehind(canvas: HTMLCanvasElement): void {
  const context = canvas.getContext('2d')!;
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
}
