const MAX_SPARE_PICTURES = 8;

/** Keeps the pictures of freed tiles for reuse, since an animation needs some in every frame. */
export class SparePictures<Picture> {
  private readonly pictures: Picture[] = [];

  constructor(private readonly destroy: (picture: Picture) => void) {}

  take(): Picture | undefined {
    return this.pictures.pop();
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
