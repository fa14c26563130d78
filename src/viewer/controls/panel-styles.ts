/** The look of the scale bar and the attribution. */
export const SMALL_PRINT_STYLE = {
  position: 'absolute',
  font: '11px/1.5 system-ui, sans-serif',
  color: '#333',
  background: 'rgb(255 255 255 / 75%)',
  padding: '0 5px',
};

/** The look of the title and the legend. */
export const PANEL_STYLE = {
  position: 'absolute',
  boxSizing: 'border-box',
  color: '#222',
  background: 'rgb(255 255 255 / 90%)',
  borderRadius: '4px',
  overflowWrap: 'anywhere',
};
