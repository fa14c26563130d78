import { type DeviceSize, haveSameSize } from './painter.js';

const MAX_SPARE_PICTURES = 8;

/** Keeps the pictures of freed tiles for reuse, since an animation needs some in every frame. */
export class SparePictures<Picture extends DeviceSize> {
  private readonly pictures: Picture[] = [];

  constructor(private readonly destroy: (picture: Picture) => void) {}

  /** Pictures of another size are left over from before a resize, and are thrown away. */
  take(size: DeviceSize): Picture | undefined {
    for (;;) {
      const picture = this.pictures.pop();
      if (!picture || haveSameSize(picture, size)) return picture;
      this.destroy(picture);
    }
  }

  add(picture: Picture): void {
    if (this.pictures.length < MAX_SPARE_PICTURES) this.pictures.push(picture);
    else this.destroy(picture);
  }

  destroyAll(): void {
    for (const picture of this.pictures.splice(0)) {
      this.destroy(picture);
    }
  }
}
