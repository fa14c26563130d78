import type { Homography } from '../../geometry/homography.js';
import type { MeshBuilder } from './mesh-builder.js';
import type { Anchor, MeshImage } from './records.js';

/** A convex polygon that shows part of an image. */
export interface ImagePolygon {
  readonly image: MeshImage;
  /** The polygon's vertices, as x, y pairs in device pixels. */
  readonly ring: readonly number[];
  /** Maps device pixels to the image, which is the unit square. */
  readonly toImage: Homography;
  /** The image is multiplied by this colour, which is four premultiplied bytes. */
  readonly tint: number;
  readonly anchor: Anchor | undefined;
}

/** Adds a polygon to a mesh, as a fan of triangles. The mesh must have no other image. */
export function addImagePolygon(builder: MeshBuilder, polygon: ImagePolygon): void {
  const { image, ring, toImage, tint, anchor } = polygon;
  builder.image = image;

  const indexes: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const x = ring[i];
    const y = ring[i + 1];
    const u = toImage[0] * x + toImage[1] * y + toImage[2];
    const v = toImage[3] * x + toImage[4] * y + toImage[5];
    const w = toImage[6] * x + toImage[7] * y + toImage[8];
    indexes.push(builder.addImageVertex(x, y, tint, anchor, u, v, w));
  }
  for (let i = 2; i < indexes.length; i++) {
    builder.addTriangle(indexes[0], indexes[i - 1], indexes[i]);
  }
}
