import { attempt, element, fill, get, keepFresh, number, post, send } from './ui.js';
import analytics from './analytics.js';
import entities from './entities.js';
import profile from './profile.js';
import resources from './resources.js';
import settings from './settings.js';
import shaders from './shaders.js';
import trace from './trace.js';

const pages = { entities, settings, resources, shaders, trace, profile, analytics };
const [canvas, live, paused, batching] = ['frame', 'live', 'paused', 'batching'].map(id => document.getElementById(id));
let switchings = 0;

function open() {
    const name = Object.keys(pages).find(name => `#${name}` === location.hash) ?? 'entities';
    fill(document.getElementById('tabs'), Object.keys(pages).map(tab => element('a', { href: `#${tab}`, ariaCurrent: tab === name }, tab[0].toUpperCase() + tab.slice(1))));
    const root = element('div.pane');
    fill(document.getElementById('page'), root);
    attempt(() => pages[name](root));
}

async function showStatus() {
    const before = switchings;
    const status = await get('status');
    document.getElementById('offline').textContent = '';
    document.title = `${status.title} · Inspector`;
    document.getElementById('title').textContent = status.title;
    document.getElementById('status').textContent =
        `${status.backend} · frame ${number(status.frame)} · ${number(status.frameTime)} ms · ${number(status.entities)} entities · ${number(status.drawCalls)} draw calls`;
    if (before === switchings) {
        [paused.checked, batching.checked] = [status.paused, status.batching];
    }
}

async function showFrame() {
    if (live.checked) {
        const buffer = await (await send('frame')).arrayBuffer();
        const [width, height] = new Int32Array(buffer, 0, 2);
        Object.assign(canvas, { width, height }).getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(buffer, 8), width, height), 0, 0);
    }
}

paused.onchange = batching.onchange = () => {
    switchings++;
    attempt(() => post('status', { paused: paused.checked, batching: batching.checked }));
};
addEventListener('hashchange', open);
open();
attempt(showStatus);
keepFresh(canvas, 500, showStatus);
keepFresh(canvas, 150, showFrame);
