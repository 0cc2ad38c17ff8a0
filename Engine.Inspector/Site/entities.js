import { control } from './control.js';
import { attempt, button, dim, download, element, fill, get, keepFresh, number, post, section, table } from './ui.js';

const opened = new Set();
let selected = '0';

const caption = row => [row.name, dim(` #${row.id} ${row.shared ? '(shared) ' : ''}${row.components.join(', ')}`)];

export default async function (root) {
    const tree = element('div', { id: 'tree' });
    const details = element('div.pane', { id: 'details' });
    const search = element('input', { type: 'search', placeholder: 'Name, id or component', ariaLabel: 'Search', oninput: () => attempt(showTree) });
    let shown = {};
    let listings = 0;
    root.className = 'split';
    fill(root, element('div.pane', {}, element('p.row', {}, search, button('Refresh', showTree), download('Text', 'entities.txt', 'entities.txt')), tree), details);

    async function showTree() {
        const listing = ++listings;
        const rows = element('div');
        await addRows(rows, search.value.trim() ? { search: search.value.trim() } : { parent: '0' });
        if (listing === listings) {
            fill(tree, line({ key: '0' }, element('a', { onclick: () => select('0') }, 'World')), rows);
        }
    }

    async function addRows(list, query, skip = 0) {
        const { total, rows } = await get('entities', { ...query, skip });
        const left = total - skip - rows.length;
        const more = button(`${number(left)} more…`, async () => {
            more.remove();
            await addRows(list, query, skip + rows.length);
        });
        list.append(...await Promise.all(rows.map(branch)), left > 0 ? more : total === 0 ? dim('Nothing found.') : '');
    }

    function line(row, ...parts) {
        const made = element('div.entity', { ariaCurrent: row.key === selected }, parts);
        made.dataset.key = row.key;
        return made;
    }

    async function branch(row) {
        const children = element('div.indent');
        const expander = element('button', { disabled: !row.hasChildren, ariaLabel: `Children of ${row.title}` });
        const expand = async isOpen => {
            opened[isOpen ? 'add' : 'delete'](row.key);
            Object.assign(expander, { ariaExpanded: isOpen, textContent: !row.hasChildren ? '' : isOpen ? '▼' : '►' });
            const list = element('div');
            fill(children, list);
            await (isOpen && addRows(list, { parent: row.key }));
        };
        expander.onclick = () => attempt(() => expand(!opened.has(row.key)));
        const enabled = element('input', { type: 'checkbox', checked: row.enabled, ariaLabel: `Enable ${row.title}` });
        enabled.onchange = async () => await attempt(() => edit('entity/enabled', { key: row.key, enabled: enabled.checked })) || (enabled.checked = !enabled.checked);
        await expand(row.hasChildren && opened.has(row.key));
        return element('div', {}, line(row, expander, enabled, element('a', { onclick: () => select(row.key) }, caption(row))), children);
    }

    async function edit(action, values) {
        await post(action, values);
        await showDetails();
    }

    function select(key) {
        selected = key;
        tree.querySelectorAll('.entity').forEach(row => row.ariaCurrent = row.dataset.key === key);
        return attempt(showDetails);
    }

    async function showDetails() {
        const key = selected;
        const entity = await get('entity', { key }).catch(error => ({ title: error.message, ancestors: [], fields: [], draws: [] }));
        if (key !== selected) {
            return;
        }

        // Inputs are kept while the components keep their form, so that typing is not interrupted.
        const form = JSON.stringify([key, entity.fields, entity.draws.map(draw => draw.title)], (name, value) => name === 'value' ? undefined : value);
        if (shown.form !== form) {
            shown = { form, controls: new Map(), heading: element('div'), draws: entity.draws.map(() => element('div')) };
            const draws = entity.draws.map((draw, i) => section(draw.title, () => shown.draws[i], i === 0));
            fill(details, shown.heading, element('h3', {}, 'Components'), entity.fields.map(field => fieldRows(key, field, true)), element('h3', {}, 'Inherited values'), draws);
        }

        const inTree = entity.id > 0 && tree.querySelector('.entity[aria-current="true"] a');
        if (inTree) {
            refill(inTree, [entity.name, entity.components], () => caption(entity));
        }

        const update = field => [shown.controls.get(field.path)?.show(field.value), field.children.forEach(update)];
        entity.fields.forEach(update);
        const findings = [...new Set(entity.draws.flatMap(draw => draw.findings))];
        refill(shown.heading, [entity.title, entity.ancestors, findings], () => [
            element('h2', {}, entity.title),
            element('div.dim', {}, entity.ancestors.map(node => [link(node), ' / '])),
            findings.map(finding => element('p.finding', {}, finding)),
        ]);
        entity.draws.forEach((draw, i) => refill(shown.draws[i], draw, () => [inherited('Uniform', draw.uniforms), element('br'), inherited('State', draw.state)]));
    }

    function refill(box, data, contents) {
        if (box.data !== (box.data = JSON.stringify(data))) {
            fill(box, contents());
        }
    }

    function fieldRows(key, field, isComponent) {
        const children = field.children.map(child => fieldRows(key, child, false));
        if (isComponent && children.length > 0) {
            return section(element('strong', {}, field.name), () => children, field.name !== 'Shape');
        }

        const inputs = control(field, value => edit('entity/field', { key, path: field.path, value }));
        shown.controls.set(field.path, inputs);
        return [element('div.field', {}, element(isComponent ? 'strong' : 'span', { title: field.type }, field.name), inputs), element('div.indent', {}, children)];
    }

    const link = node => element('a', { onclick: () => select(node.key) }, node.title);
    const origin = ({ node, through }) => node ? [link(node), dim(` ${through}`)] : dim(through);
    const inherited = (heading, values) => table('.fixed', [heading, 'Value', 'From'], values.map(({ name, value, note, origins }) => [
        name,
        element('span.mono', {}, value),
        [origins.map((one, i) => element('div', { title: one.value }, i > 0 && dim(note === 'combined' ? 'with ' : 'over '), origin(one))), note && dim(`(${note})`)],
    ]));

    await Promise.all([showTree(), showDetails()]);
    keepFresh(root, 700, showDetails);
}
