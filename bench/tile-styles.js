// The style of the tiles suite. One list of layers makes both a MapLibre style and Mapnik XML, so
// that the two contenders draw the same picture.

const BACKGROUND = '#f1ede4';
const MAJOR_ROADS = ['motorway', 'motorway_link', 'trunk', 'primary', 'secondary', 'tertiary'];

/**
 * From the bottom up. A layer with a `width` is a line, and any other is a fill. A layer with
 * `isMajor` takes only the major roads, or only the rest.
 */
const LAYERS = [
  { sourceLayer: 'landcover', color: '#dbe8c8' },
  { sourceLayer: 'hillshade', color: '#5a5040', opacity: 0.08 },
  { sourceLayer: 'landuse', color: '#cfe3bd' },
  { sourceLayer: 'contour', color: '#b99c78', width: 0.5 },
  { sourceLayer: 'water', color: '#a9cfe3' },
  { sourceLayer: 'waterway', color: '#a9cfe3', width: 1.5 },
  { sourceLayer: 'building', color: '#e0d9cc' },
  { sourceLayer: 'road', color: '#cfc6b4', width: 3.5, isMajor: false },
  { sourceLayer: 'road', color: '#d9a05b', width: 6, isMajor: true },
  { sourceLayer: 'road', color: '#ffffff', width: 2, isMajor: false },
  { sourceLayer: 'road', color: '#f7cf8d', width: 4, isMajor: true },
];

function toMapLibreLayer({ sourceLayer, color, opacity = 1, width, isMajor }, index) {
  const layer = { id: String(index), source: 'tiles', 'source-layer': sourceLayer };
  if (isMajor !== undefined) {
    layer.filter = ['match', ['get', 'class'], MAJOR_ROADS, isMajor, !isMajor];
  }

  if (width) {
    layer.type = 'line';
    layer.layout = { 'line-cap': 'round', 'line-join': 'round' };
    layer.paint = { 'line-color': color, 'line-width': width };
  } else {
    layer.type = 'fill';
    layer.paint = { 'fill-color': color, 'fill-opacity': opacity };
  }
  return layer;
}

/** Makes the style for Burin. `tileTemplate` is a path with {z}, {x} and {y} in it. */
export function createMapLibreStyle(tileTemplate) {
  const background = {
    id: 'ground',
    type: 'background',
    paint: { 'background-color': BACKGROUND },
  };
  return {
    version: 8,
    sources: { tiles: { type: 'vector', tiles: [tileTemplate] } },
    layers: [background, ...LAYERS.map(toMapLibreLayer)],
  };
}

function toMapnikFilter({ isMajor }) {
  if (isMajor === undefined) return '';
  const isMajorRoad = MAJOR_ROADS.map((name) => `[class]='${name}'`).join(' or ');
  const condition = isMajor ? isMajorRoad : `not (${isMajorRoad})`;
  return `<Filter>${condition}</Filter>`;
}

function toMapnikSymbolizer({ color, opacity = 1, width }) {
  if (!width) return `<PolygonSymbolizer fill="${color}" fill-opacity="${opacity}"/>`;
  const round = 'stroke-linejoin="round" stroke-linecap="round"';
  return `<LineSymbolizer stroke="${color}" stroke-width="${width}" ${round}/>`;
}

/** Each of LAYERS is a Mapnik style, which is named by its index. */
function toMapnikStyle(layer, index) {
  const rule = toMapnikFilter(layer) + toMapnikSymbolizer(layer);
  return `<Style name="${index}"><Rule>${rule}</Rule></Style>`;
}

/** Each source layer is a Mapnik layer, which lists all the styles that draw it. */
function toMapnikLayer(sourceLayer) {
  let styleNames = '';
  for (const [index, layer] of LAYERS.entries()) {
    if (layer.sourceLayer === sourceLayer) styleNames += `<StyleName>${index}</StyleName>`;
  }
  // With cache-features, Mapnik decodes the roads once for all four of their styles.
  return `<Layer name="${sourceLayer}" srs="epsg:3857" cache-features="true">${styleNames}</Layer>`;
}

/** Makes the style for Mapnik. */
export function createMapnikXml() {
  const sourceLayers = new Set(LAYERS.map((layer) => layer.sourceLayer));
  const styles = LAYERS.map(toMapnikStyle).join('');
  const layers = Array.from(sourceLayers, toMapnikLayer).join('');
  return `<Map srs="epsg:3857" background-color="${BACKGROUND}">${styles}${layers}</Map>`;
}
