import { attempt, button, dim, element, fill, get, keepFresh, post, section } from './ui.js';

// Typing that has not been applied, by program and file. It outlives a change of page.
const typed = new Map();
let chosen = null;

export default async function (root) {
    const list = element('div.pane');
    const tabs = element('p.row');
    const gutter = element('div.gutter', { ariaHidden: true });
    const source = element('textarea', { wrap: 'off', spellcheck: false, ariaLabel: 'Source' });
    const errors = element('pre.error', { id: 'shader-error', role: 'alert' });
    const inputs = element('div');
    const actions = element('p.row', {}, button('Apply', apply), button('Revert', revert), dim('Ctrl+Enter applies. Edits last until the game ends; files are not changed.'));
    const editor = element('div.pane', { hidden: true }, tabs, element('div.editor', {}, gutter, source), actions, errors, inputs);
    let program, file, listed;
    root.className = 'split programs';
    fill(root, list, editor);

    const keyOf = file => `${program.id}/${file.index}`;
    const placeOf = line => program.files.map(file => ({ file, line: parseInt(line.split(`${file.name}:`)[1]) })).find(place => place.line > 0);

    function showGutter() {
        const bad = new Set((program.error ?? '').split('\n').map(placeOf).filter(place => place?.file.name === file.name).map(place => place.line));
        fill(gutter, source.value.split('\n').map((_, i) => element(bad.has(i + 1) ? 'div.bad' : 'div', {}, String(i + 1))));
        gutter.scrollTop = source.scrollTop;
    }

    function showFile(index) {
        file = program.files.find(other => other.index === index) ?? program.files[1];
        const text = typed.get(keyOf(file)) ?? file.text;
        if (source.value !== text) {
            source.value = text;
        }
        fill(tabs, program.files.map(other => Object.assign(button(other.name, () => showFile(other.index)), { ariaCurrent: other === file, title: other.role })));
        showGutter();
    }

    function goTo(place) {
        showFile(place.file.index);
        const lines = source.value.split('\n').slice(0, place.line);
        const end = lines.join('\n').length;
        source.focus();
        source.setSelectionRange(end - lines.at(-1).length, end);
        source.scrollTop = (gutter.children[place.line - 1]?.offsetTop ?? 0) - gutter.offsetTop - (source.clientHeight / 2);
    }

    function showProgram(latest) {
        if (latest.id !== chosen || JSON.stringify(latest) === JSON.stringify(program)) {
            return;
        }
        const index = latest.id === program?.id ? file.index : 1;
        program = latest;
        editor.hidden = false;
        showFile(index);
        fill(errors, program.error && ['The last good version is still drawn.', ...program.error.split('\n')]
            .map(line => element('div', {}, placeOf(line) ? element('a', { onclick: () => goTo(placeOf(line)) }, line) : line)));
        fill(inputs, section('Inputs', () => program.inputs.map(input => element('div.mono', {}, input))));
    }

    async function refresh() {
        const programs = await get('programs');
        chosen = programs.some(one => one.id === chosen) ? chosen : programs[0]?.id ?? null;
        if (listed !== (listed = JSON.stringify([programs, chosen]))) {
            fill(list, programs.length === 0 && dim('The world draws nothing.'), programs.map(one => Object.assign(
                button([one.label, one.error ? element('span.bad', {}, ' error') : one.edited && dim(' edited')], () => choose(one.id)),
                { ariaCurrent: one.id === chosen })));
        }
        if (chosen !== null) {
            showProgram(await get('program', { id: chosen }));
        }
    }

    function choose(id) {
        chosen = id;
        return refresh();
    }

    async function apply() {
        const { id, files } = program;
        for (const { index } of files) {
            const [key, text] = [`${id}/${index}`, typed.get(`${id}/${index}`)];
            if (text !== undefined) {
                showProgram(await post('program', { id, file: index, text }));
                if (typed.get(key) === text) {
                    typed.delete(key);
                }
            }
        }
        await refresh();
    }

    async function revert() {
        program.files.forEach(one => typed.delete(keyOf(one)));
        showProgram(await post('program/revert', { id: program.id }));
        showFile(file.index);
        await refresh();
    }

    source.onscroll = () => gutter.scrollTop = source.scrollTop;
    source.oninput = () => {
        typed.set(keyOf(file), source.value);
        showGutter();
    };
    source.onkeydown = event => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
            attempt(apply);
        }
    };
    await refresh();
    keepFresh(root, 700, refresh);
}
