import type { Bitmap } from '../../../features/bitmap.js';
import { visibleRings } from '../../geometry/cull.js';
import { clipRing } from '../../geometry/clip.js';
import { homographyToUnitSquare } from '../../geometry/homography.js';
import { Path } from '../../geometry/path.js';
import { type Box, boxAround, cornersOf, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkAmount } from '../../style/amount.js';
import { Colors } from '../../style/color.js';
import { strokeReach } from '../../style/reach.js';
import {
  DEFAULT_MITER_LIMIT,
  DEFAULT_RADIUS_PX,
  type Dot,
  type Fill,
  type Stroke,
} from '../../style/style.js';
import { flattenForFill, flattenForStroke } from '../flatten-path.js';
import { stretchToMeasure } from '../ribbon-lines.js';
import {
  coatsOf,
  hasShading,
  isHatching,
  isShading,
  type Shading,
  SHADING_CODES,
} from '../shading.js';
import { capCode, joinCode, strokeParts } from '../stroke-parts.js';
import {
  checkCorners,
  type Corners,
  type Group,
  type ImageOptions,
  type Lettering,
  Surface,
} from '../surface.js';
import type { Step } from './draw-steps.js';
import { StrokedHairlines, withAllEdges } from '../hairlines.js';
import { addFill, addNonZeroFill, MIN_RING_LENGTH } from './fill-mesh.js';
import type { Size } from './gpu.js';
import { HairlineMeshes } from './hairline-mesh.js';
import { addImagePolygon, type ImagePolygon } from './image-mesh.js';
import { MeshBuilder, type MeshShading, type MeshStroke } from './mesh-builder.js';
import type { LoggedShape, MeshLog } from './mesh-log.js';
import { ATLAS_PX, type PaintPatch, PatchAtlas, tileToAtlas } from './patch-atlas.js';
import type { Anchor, MeshData, MeshImage } from './records.js';
import { addLine } from './stroke-mesh.js';

/** Everything is drawn this many device pixels beyond the tile's edges. */
const TILE_MARGIN_PX = 3;
/**
 * Strokes and dots keep their size in a zoom. They are kept if they are within this many times
 * their reach of the tile, so that they are still whole when the tile is shown at half its size.
 */
const REACH_FACTOR = 2;

/** What a `MeshSurface` has made. */
export interface FinishedSteps {
  readonly steps: Step<MeshData>[];
  readonly log: MeshLog | undefined;
}

/** A group that is still being drawn in. */
interface OpenGroup {
  /** Where its meshes go. With no effect of its own, it shares the list of the group around it. */
  readonly steps: Step<MeshData>[];
  /** If it is clipped to a source's tile, this maps the unit square to that tile. */
  readonly tileClip: Transform | undefined;
}

/**
 * Turns drawing calls into the meshes for one of the viewer's tiles, without touching the GPU. Call
 * `begin`, draw, and call `finish`.
 *
 * The calls are in CSS pixels and the meshes are in device pixels. Shapes in a row share one mesh,
 * which ends when it is full, when it would need a second image, or at the edge of a group.
 */
export class MeshSurface extends Surface {
  private readonly builder = new MeshBuilder();
  private readonly atlas = new PatchAtlas();
  private readonly colors = new Colors();
  private readonly strokedHairlines = new StrokedHairlines(this);
  /** Those that wait to be drawn over the fills of the innermost group. */
  private readonly hairlines = new HairlineMeshes();
  /** From the outermost, which is the tile itself, to the innermost. */
  private openGroups: OpenGroup[] = [{ steps: [], tileClip: undefined }];
  private meshes: MeshData[] = [];
  /** It is given up once something is drawn that a log cannot describe. */
  private loggedShapes: LoggedShape[] | undefined;
  private pixelRatio = 1;
  /** The tile and its margin, in device pixels. */
  private tileBox: Box = { left: 0, top: 0, right: 0, bottom: 0 };

  /** Starts a tile, and discards any that was not finished. */
  begin({ width, height }: Size, pixelRatio: number, { keepsLog = false } = {}): void {
    this.meshes = [];
    this.loggedShapes = keepsLog ? [] : undefined;
    this.builder.clear();
    this.atlas.clear();
    this.hairlines.clear();
    this.openGroups = [{ steps: [], tileClip: undefined }];
    this.pixelRatio = pixelRatio;
    this.tileBox = growBox({ left: 0, top: 0, right: width, bottom: height }, TILE_MARGIN_PX);
  }

  /** Returns the steps that show all that has been drawn since `begin`, and any log of that. */
  finish(): FinishedSteps {
    this.finishHairlines();
    this.endMesh();
    const { meshes, loggedShapes: shapes } = this;
    const [{ steps }] = this.openGroups;
    return { steps, log: shapes && { steps, meshes, shapes } };
  }

  fill(path: Path, fill: Fill): void {
    if (hasShading(fill) || fill.hairline) this.loggedShapes = undefined;
    if (hasShading(fill)) {
      for (const coat of coatsOf(path, fill)) {
        if (isShading(coat)) this.shade(path, coat);
        else this.fill(path, coat);
      }
      return;
    }

    if (fill.hairline && fill.antialias !== false) this.fillWithHairline(path, fill);
    else this.fillInside(path, fill);
  }

  private fillWithHairline(path: Path, fill: Fill): void {
    const { color: ownColor, followsCuts } = fill.hairline!;
    const color = this.colors.pack(ownColor ?? fill.color, fill.opacity);
    const canWait = ownColor !== undefined || (!fill.pattern && this.hairlines.admits(color));
    if (!canWait) {
      this.drawHairlines();
      this.fillInside(path, fill);
      this.strokedHairlines.add(path, fill, this.pixelRatio);
      return;
    }

    this.fillInside(path, fill);
    const edges = this.toDevicePath(followsCuts ? withAllEdges(path) : path);
    if (color !== 0) this.hairlines.add(edges, this.tileBox, color);
  }

  /** Draws the hairlines that are waiting, over all else. */
  private drawHairlines(): void {
    const meshes = this.hairlines.take();
    if (meshes.length > 0) this.endMesh();

    const { steps, tileClip } = this.innermost;
    for (const mesh of meshes) {
      steps.push({ mesh: { ...mesh, tileClip } });
    }
  }

  /** Call this before a group opens or closes. */
  private finishHairlines(): void {
    this.drawHairlines();
    this.hairlines.clear();
  }

  private fillInside(path: Path, fill: Fill): void {
    if (fill.pattern) {
      const inside = { ...fill, hairline: undefined };
      this.rasterize((surface, shift) => surface.fill(path.shifted(shift), inside));
      return;
    }

    const color = this.colors.pack(fill.color, fill.opacity);
    if (color === 0) return;

    this.startShape();
    const start = this.builder.nextRecord;
    // As in the raster surface, a fill with a hairline has hard edges, which that line smooths.
    if (!fill.hairline) this.builder.needsMultisampling = true;
    this.addInside(path, color);
    this.logShape('fill', path, fill, start);
  }

  private shade(path: Path, shading: Shading): void {
    const { colors } = this;
    const { opacity } = shading;
    const common = {
      code: SHADING_CODES[shading.kind],
      toShading: scaling(this.pixelRatio).after(shading.toPixels).inverse(),
    };

    this.startShape();
    this.builder.needsMultisampling = true;
    if (isHatching(shading)) {
      this.builder.shadeShape({ ...common, stops: [], lineShare: shading.lineShare });
      this.addInside(path, colors.pack(shading.color, opacity));
    } else {
      const stops: MeshShading['stops'] = shading.stops.map(([value, color]) => [
        value,
        colors.pack(color, opacity),
      ]);
      this.builder.shadeShape({ ...common, stops, lineShare: 0 });
      this.addInside(path, colors.pack('transparent'));
    }
  }

  /** Adds the triangles that cover the inside of a path to the current shape. */
  private addInside(path: Path, color: number): void {
    const anchor = this.uprightAnchor(path.anchor);
    const box = anchor ? this.anchoredPathBox() : this.tileBox;
    const rings = visibleRings(flattenForFill(this.toDevicePath(path), box, 1), box);
    if (path.drawing) {
      addNonZeroFill(this.builder, rings, box, color, anchor);
      return;
    }

    // An open line is filled as if it were closed, but its winding says nothing about holes.
    const mayHaveHoles = path.shape.isClosed;
    addFill(this.builder, rings, mayHaveHoles, box, color, anchor);
  }

  stroke(path: Path, givenStroke: Stroke): void {
    if (givenStroke.pattern ?? givenStroke.gradient) {
      this.rasterize((surface, shift) => surface.stroke(path.shifted(shift), givenStroke));
      return;
    }

    const stroke = stretchToMeasure(path, givenStroke);
    const meshStroke = this.toMeshStroke(stroke, path);
    if (!meshStroke) return;

    const { builder, pixelRatio } = this;
    const box = meshStroke.anchor
      ? this.anchoredPathBox()
      : growBox(this.tileBox, REACH_FACTOR * strokeReach(stroke) * pixelRatio);
    const cssBox = scaling(1 / pixelRatio).applyToBox(box);
    const flatPath = flattenForStroke(path, stroke, cssBox, pixelRatio);
    const { lines, arrowheads } = strokeParts(flatPath, stroke, cssBox);

    this.startShape();
    const start = builder.nextRecord;
    const showsOverlaps = isTranslucent(meshStroke.color);
    if (showsOverlaps) builder.needsDepth = true;
    for (const { pairs, isClosed } of lines) {
      // A shape is blended once, so each line of a ribbon is a shape of its own.
      if (showsOverlaps && stroke.ribbon) builder.startShape();
      addLine(builder, this.toDevicePairs(pairs), isClosed, box, meshStroke);
    }
    for (const arrowhead of arrowheads) {
      this.addArrowhead(arrowhead, meshStroke);
    }
    this.logShape('stroke', path, givenStroke, start);
  }

  dot(center: Pixel, { radius = DEFAULT_RADIUS_PX, color, opacity, stroke, blur }: Dot): void {
    this.loggedShapes = undefined;
    const { colors, pixelRatio } = this;
    const x = center.x * pixelRatio;
    const y = center.y * pixelRatio;
    const discRadius = checkAmount(radius, "a dot's radius") * pixelRatio;
    const ringWidth = stroke
      ? checkAmount(stroke.width ?? 1, "a dot's stroke width") * pixelRatio
      : 0;
    if (!this.isNearTile(x, y, REACH_FACTOR * (discRadius + ringWidth))) return;

    this.startShape();
    const discColor = colors.pack(color, opacity);
    const ringColor = stroke ? colors.pack(stroke.color, stroke.opacity) : 0;
    // A blur takes the place of antialiasing, so it has to be at least a pixel wide.
    const blurWidth = blur ? Math.max(1, blur * pixelRatio) : 0;
    this.builder.addDot(x, y, discRadius, discColor, ringWidth, ringColor, blurWidth);
  }

  image(bitmap: Bitmap, corners: Corners, options: ImageOptions = {}): void {
    const { opacity, resampling, within = corners } = options;
    const deviceCorners = this.toDevicePoints(checkCorners(corners));
    const outline = toPairs(this.toDevicePoints(within));
    const anchor = this.uprightAnchor(options.anchor);

    // An anchored image keeps its size in a zoom, so parts that are outside the tile may come in.
    const margin = anchor ? longerSide(boxAround(deviceCorners)) : 0;
    const ring = clipRing(outline, growBox(this.tileBox, margin));
    const toImage = homographyToUnitSquare(deviceCorners);
    if (!toImage || ring.length < MIN_RING_LENGTH) return;

    const image = { bitmap, isNearest: resampling === 'nearest' };
    const tint = this.colors.pack('white', opacity);
    this.addImage({ image, ring, toImage, tint, anchor });
    this.builder.needsMultisampling = true;
  }

  override text(lettering: Lettering): void {
    const box = this.labelPatchBox(lettering.box);
    const hasArea = box.left < box.right && box.top < box.bottom;
    if (!hasArea) return;

    const anchor = this.toAnchor(lettering.anchor, lettering.turns ? 'turning' : 'upright');
    this.addPatch(box, anchor);
    this.atlas.paintLastPatch((surface, shift) => lettering.paint(surface, shift));
  }

  openGroup(group: Group): void {
    const { opacity = 1, clip, blend, tile } = group;
    if (hasEffect(group)) this.loggedShapes = undefined;
    this.finishHairlines();
    const outer = this.innermost;
    const isTranslucent = checkAmount(opacity, "a group's opacity") < 1;
    const needsOwnTarget = isTranslucent || clip !== undefined || blend === 'multiply';
    if (needsOwnTarget || tile) this.endMesh();

    const tileClip = tile ? this.unitSquareTo(tile) : outer.tileClip;
    if (!needsOwnTarget) {
      this.openGroups.push({ steps: outer.steps, tileClip });
      return;
    }

    const steps: Step<MeshData>[] = [];
    const clipSteps = clip && this.drawMask(clip, tileClip);
    outer.steps.push({ steps, opacity: Math.min(1, opacity), blend, clip: clipSteps });
    this.openGroups.push({ steps, tileClip });
  }

  closeGroup(): void {
    this.finishHairlines();
    const inner = this.innermost;
    const outer = this.openGroups[this.openGroups.length - 2];
    const canShareMesh = inner.steps === outer.steps && inner.tileClip === outer.tileClip;
    if (!canShareMesh) this.endMesh();
    this.openGroups.pop();
  }

  private get innermost(): OpenGroup {
    return this.openGroups[this.openGroups.length - 1];
  }

  /** Returns steps that fill a path, apart from all else that is drawn. */
  private drawMask(path: Path, tileClip: Transform | undefined): Step<MeshData>[] {
    const steps: Step<MeshData>[] = [];
    this.openGroups.push({ steps, tileClip });
    this.fill(path, {});
    this.endMesh();
    this.openGroups.pop();
    return steps;
  }

  /** Makes the builder ready for a shape that lies over all that has been drawn. */
  private startShape(): void {
    this.flushAtlas();
    if (this.builder.isFull) this.endMesh();
    this.builder.startShape();
  }

  /** Makes a step of all that is waiting in the atlas and the builder. */
  private endMesh(): void {
    this.flushAtlas();
    const { steps, tileClip } = this.innermost;
    const mesh = this.builder.take(tileClip);
    if (!mesh) return;
    steps.push({ mesh });
    this.meshes.push(mesh);
  }

  /** Logs the records from `start` on. The paint is copied, since a renderer may change it. */
  private logShape(
    kind: LoggedShape['kind'],
    path: Path,
    paint: Fill | Stroke,
    start: number,
  ): void {
    if (!this.loggedShapes) return;

    const meshIndex = this.meshes.length;
    const end = this.builder.nextRecord;
    const { dash } = paint as Stroke;
    const copy = dash ? { ...paint, dash: [...dash] } : { ...paint };
    this.loggedShapes.push({ kind, path, paint: copy, meshIndex, start, end });
  }

  private addArrowhead(cssPairs: number[], { color, anchor }: MeshStroke): void {
    const { builder } = this;
    const [tipX, tipY, leftX, leftY, rightX, rightY] = this.toDevicePairs(cssPairs);
    // An arrowhead keeps its size in a zoom, as its line keeps its width.
    const tipAnchor: Anchor = anchor ?? { x: tipX, y: tipY, anchoring: 'turning' };

    const tip = builder.addVertex(tipX, tipY, color, tipAnchor);
    const left = builder.addVertex(leftX, leftY, color, tipAnchor);
    const right = builder.addVertex(rightX, rightY, color, tipAnchor);
    builder.addTriangle(tip, left, right);
    builder.needsMultisampling = true;
  }

  private addImage(polygon: ImagePolygon): void {
    this.loggedShapes = undefined;
    // The atlas goes first, because it may give the mesh an image.
    this.flushAtlas();
    const meshImage = this.builder.image;
    if (meshImage && !isSameImage(meshImage, polygon.image)) this.endMesh();

    this.startShape();
    addImagePolygon(this.builder, polygon);
  }

  /** Has the raster surface draw what a mesh cannot. Calls in a row share a tile-sized patch. */
  private rasterize(paint: PaintPatch): void {
    const hasTilePatch = this.atlas.lastPatch?.box === this.tileBox;
    if (!hasTilePatch) this.addPatch(this.tileBox, undefined);
    this.atlas.paintLastPatch(paint);
  }

  private addPatch(box: Box, anchor: Anchor | undefined): void {
    if (this.atlas.tryAddPatch(box, anchor, this.pixelRatio)) return;

    // No patch is larger than an atlas, so there is room once the atlas has been emptied.
    this.flushAtlas();
    this.atlas.tryAddPatch(box, anchor, this.pixelRatio);
  }

  /** Empties the atlas into the mesh. To keep the painting order, this precedes any other shape. */
  private flushAtlas(): void {
    const finished = this.atlas.take();
    if (!finished) return;

    const { bitmap, patches } = finished;
    const image = { bitmap, isNearest: false };
    const tint = this.colors.pack('white');
    for (const patch of patches) {
      const ring = toPairs(cornersOf(patch.box));
      const toImage = tileToAtlas(patch, bitmap);
      this.addImage({ image, ring, toImage, tint, anchor: patch.anchor });
    }
  }

  /** The whole device pixels around a label, cut down so that they are sure to fit in an atlas. */
  private labelPatchBox(cssBox: Box): Box {
    const roomAroundTile = (ATLAS_PX - longerSide(this.tileBox)) / 2 - TILE_MARGIN_PX;
    const limit = growBox(this.tileBox, Math.floor(roomAroundTile));
    const label = growBox(scaling(this.pixelRatio).applyToBox(cssBox), 1);
    return {
      left: Math.floor(Math.max(label.left, limit.left)),
      top: Math.floor(Math.max(label.top, limit.top)),
      right: Math.ceil(Math.min(label.right, limit.right)),
      bottom: Math.ceil(Math.min(label.bottom, limit.bottom)),
    };
  }

  /** An anchored path keeps its size in a zoom, so it is clipped a whole tile further out. */
  private anchoredPathBox(): Box {
    return growBox(this.tileBox, longerSide(this.tileBox));
  }

  /** Whether a point is within about `distance` of the tile. Lengths are device pixels. */
  private isNearTile(x: number, y: number, distance: number): boolean {
    const { left, top, right, bottom } = this.tileBox;
    const isNearX = x > left - distance && x < right + distance;
    return isNearX && y > top - distance && y < bottom + distance;
  }

  /** A stroke in device pixels, with its defaults filled in, or undefined if it is invisible. */
  private toMeshStroke(stroke: Stroke, path: Path): MeshStroke | undefined {
    const { pixelRatio } = this;
    const color = this.colors.pack(stroke.color, stroke.opacity);
    const width = checkAmount(stroke.width ?? 1, "a stroke's width") * pixelRatio;
    if (color === 0 || width === 0) return undefined;

    return {
      width,
      blur: (stroke.blur ?? 0) * pixelRatio,
      gap: (stroke.gap ?? 0) * pixelRatio,
      color,
      anchor: this.uprightAnchor(path.anchor),
      cap: capCode(stroke),
      join: joinCode(stroke),
      miterLimit: stroke.miterLimit ?? DEFAULT_MITER_LIMIT,
    };
  }

  /** The transform from the unit square to a source's tile, in device pixels. */
  private unitSquareTo([topLeft, topRight]: Corners): Transform {
    const { pixelRatio } = this;
    return new Transform(
      (topRight.x - topLeft.x) * pixelRatio,
      (topRight.y - topLeft.y) * pixelRatio,
      topLeft.x * pixelRatio,
      topLeft.y * pixelRatio,
    );
  }

  private uprightAnchor(point: Pixel | undefined): Anchor | undefined {
    return point && this.toAnchor(point, 'upright');
  }

  private toAnchor({ x, y }: Pixel, anchoring: Anchor['anchoring']): Anchor {
    return { x: x * this.pixelRatio, y: y * this.pixelRatio, anchoring };
  }

  private toDevicePath(path: Path): Path {
    if (this.pixelRatio === 1) return path;
    return new Path(path.figure, scaling(this.pixelRatio).after(path.transform));
  }

  private toDevicePairs(pairs: number[]): number[] {
    if (this.pixelRatio === 1) return pairs;
    return pairs.map((coordinate) => coordinate * this.pixelRatio);
  }

  private toDevicePoints(points: readonly Pixel[]): Pixel[] {
    return points.map(({ x, y }) => ({ x: x * this.pixelRatio, y: y * this.pixelRatio }));
  }
}

/** Whether what is drawn in a group comes out otherwise than it would without one. */
export function hasEffect({ opacity = 1, clip, blend, tile }: Group): boolean {
  return opacity !== 1 || clip !== undefined || blend === 'multiply' || tile !== undefined;
}

function scaling(factor: number): Transform {
  return new Transform(factor, 0, 0, 0);
}

function toPairs(points: readonly Pixel[]): number[] {
  return points.flatMap(({ x, y }) => [x, y]);
}

function longerSide({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}

/** A packed colour's highest byte is its alpha. */
export function isTranslucent(packedColor: number): boolean {
  const alpha = packedColor >>> 24;
  return alpha < 255;
}

function isSameImage(one: MeshImage, other: MeshImage): boolean {
  return one.bitmap === other.bitmap && one.isNearest === other.isNearest;
}
