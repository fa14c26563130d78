// The `burin` entry point, which runs in Node and in browsers alike.

// Features: the data on a map.
export { ArcFeature } from '../features/arc-feature.js';
export type { Bitmap, ImageSource } from '../features/bitmap.js';
export type { Bounds } from '../features/bounds.js';
export { CircleFeature } from '../features/circle-feature.js';
export { ElevationFeature, type ElevationGrid } from '../features/elevation-feature.js';
export {
  Feature,
  type FeatureClass,
  type FeatureJSON,
  type FeatureOptions,
  type ReadContext,
  type Properties,
} from '../features/feature.js';
export type { Geometry } from '../features/geometry.js';
export { GroupFeature } from '../features/group-feature.js';
export { ImageFeature } from '../features/image-feature.js';
export { LineFeature } from '../features/line-feature.js';
export { MarkerFeature } from '../features/marker-feature.js';
export { PointFeature } from '../features/point-feature.js';
export { PolygonFeature } from '../features/polygon-feature.js';
export type { Position, Space } from '../features/position.js';
export type { StandardFeature } from '../features/standard.js';

// The built-in renderers: one for each class of feature.
export { ArcRenderer } from '../renderers/arc-renderer.js';
export { CircleRenderer } from '../renderers/circle-renderer.js';
export { ElevationRenderer } from '../renderers/elevation-renderer.js';
export { GroupRenderer } from '../renderers/group-renderer.js';
export { ImageRenderer } from '../renderers/image-renderer.js';
export { LineRenderer } from '../renderers/line-renderer.js';
export { MarkerRenderer } from '../renderers/marker-renderer.js';
export { PointRenderer } from '../renderers/point-renderer.js';
export { PolygonRenderer } from '../renderers/polygon-renderer.js';
export { standardRenderers } from '../renderers/standard.js';

// Ready-made layers to draw data on.
export { globe } from './basemap/globe.js';
export { graticule } from './basemap/graticule.js';
export { worldBasemap } from './basemap/world.js';

// The engine, and the layers and scenes that it draws.
export type { AnyFeature } from './engine/coverage.js';
export type { FeatureState } from './engine/feature-state.js';
export { type FeatureSwitch, featureSwitch } from './engine/feature-switch.js';
export { Layer, type LayerOptions, type LayerStyle } from './engine/layer.js';
export type { Legend, LegendEntry, Swatch } from './engine/legend.js';
export {
  type AnyEngine,
  type EngineOptions,
  MissingRendererError,
  type OnMissing,
  RenderEngine,
} from './engine/render-engine.js';
export {
  type Frame,
  type ReachContext,
  Renderer,
  type RendererClass,
  type SymbolOptions,
} from './engine/renderer.js';
export { RendererRegistry } from './engine/renderer-registry.js';
export { type FeatureOf, Scene, type SceneOptions } from './engine/scene.js';
export { type Paper, type PaperOptions, Sizing, type SizingOptions } from './engine/sizing.js';

// Reading data.
export { type FeatureRead, parseGeoJSON } from './formats/geojson.js';
export type { ParseOptions, ReadOptions, ReadResult } from './formats/reading.js';
export type { FeatureLoader, FeatureRequest } from './sources/loader/feature-loader.js';
export { SourceError } from './sources/source-errors.js';
export type { TileClassFeature, TileClassOptions } from './sources/tiles/tile-class.js';

// Views, and geometry in pixels.
export { ViewError } from './geometry/view-error.js';
export type { ViewOptions } from './geometry/view-options.js';
export { Path } from './geometry/path.js';
export type { CanvasContext, CornerRadius, Pen, PenCalls } from './geometry/curves/pen.js';
export type { AlongOptions, PathPlace } from './geometry/places.js';
export type { Box } from './geometry/box.js';
export type { Pixel } from './geometry/pixel.js';
export type { View } from './geometry/view.js';

// Styles: how features look.
export { StyleError } from './errors/style-error.js';
export type { Anchor } from './style/anchor.js';
export { type Color, parseColor, type Rgba } from './style/color.js';
export type { FillGradient, Hatch, LinearGradient, RadialGradient } from './style/fill-paint.js';
export type { Font } from './style/font.js';
export { type Gradient, gradientColors } from './style/gradient.js';
export type { Halo, Label, LabelIcon, TextSection } from './style/label.js';
export type { Shift } from './style/shift.js';
export { simpleStyle, type SimpleStyleOptions } from './style/simple-style.js';
export type { Sprite } from './style/sprite.js';
export type { Dot, Fill, Hillshade, Icon, ImageLook, Stroke, Style } from './style/style.js';
export type { TextBox, TextStyle } from './style/text.js';

// Surfaces, which renderers draw on, and picking.
export type { PickOptions } from './surfaces/hit/pick.js';
export type { GroupOptions, ImageOptions, Surface } from './surfaces/surface.js';

// Maps that are styled from their data.
export { thematicMap, type ThematicOptions } from './thematic/thematic-map.js';
