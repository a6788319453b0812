// Pages hand data to these elements through attributes, so they work the same on interactive and server-rendered pages.
import './chart.js';
import './map.js';
import './grid.js';
import './controls.js';
import './sheet/attach.js';
import './typing.js';
import './edit-bar.js';
