import { button, bytes, dim, element, fill, get, number, section, table } from './ui.js';

function preview({ id, layers, label }) {
    const image = element('img.preview', { loading: 'lazy', alt: label, src: `api/texture.png?id=${id}&at=${Date.now()}` });
    const layer = element('input', { type: 'number', min: 0, max: layers - 1, value: 0, ariaLabel: 'Layer', onchange: () => image.src = `api/texture.png?id=${id}&layer=${layer.value}` });
    return element('div.control', {}, image, layers > 1 && layer);
}

function contents(id) {
    const box = element('div');
    async function show(skip) {
        const { total, columns, rows } = await get('buffer', { id, skip });
        const next = skip + rows.length;
        fill(box, table('.mono', ['#', ...columns], rows.map((row, i) => [String(skip + i), ...row])), next < total && button('Next', () => show(next)));
    }
    return fill(box, button('Contents', () => show(0)));
}

const row = resource => [
    resource.label || dim('unlabelled'),
    bytes(resource.bytes),
    [resource.details, resource.layers > 0 && preview(resource), resource.hasContents && contents(resource.id)],
];

export default async function show(root) {
    const all = await get('resources');
    const titled = (title, note) => [element('strong', {}, title), dim(` ${note}`)];
    fill(root,
        element('div.row', {}, element('h2', {}, 'Resources'), dim(`${bytes(all.bytes)} on the device`), button('Refresh', () => show(root))),
        section(titled('Device', all.capabilities[1][1]), () => table('.fixed', null, all.capabilities)),
        section(titled('Programs', number(all.programs.length)), () => table('.fixed', ['Label', 'Compiled variants'], all.programs)),
        section(titled('Frame pool', `${number(all.pool[0][1])} leased, ${bytes(all.pool[2][1])} idle`), () => table('.fixed', null, all.pool.map(([name, value]) => [name, number(value)]))),
        all.kinds.map(kind => section(
            titled(kind.title, `${number(kind.total)}, ${bytes(kind.bytes)}${kind.total > kind.rows.length ? `; the largest ${kind.rows.length} are shown` : ''}`),
            () => table('.resources', ['Label', 'Memory', 'Description'], kind.rows.map(row)),
            kind.title === 'Textures')));
}
