// Elements are only ever built from nodes and strings, never from markup, so the game's text stays text.
export function element(tag, properties = {}, ...children) {
    const [name, ...classes] = tag.split('.');
    const made = Object.assign(document.createElement(name), properties);
    made.classList.add(...classes);
    return fill(made, children);
}

export function fill(parent, ...children) {
    parent.replaceChildren(...children.flat(Infinity).filter(child => child !== null && child !== undefined && child !== false));
    return parent;
}

export function table(kind, headings, rows) {
    const line = (tag, cells) => element('tr', {}, cells.map(cell => element(tag, {}, cell)));
    return element(`table${kind}`, {}, headings && line('th', headings), rows.map(cells => line('td', cells)));
}

export const dim = text => element('span.dim', {}, text);
export const button = (text, action) => element('button', { onclick: () => attempt(action) }, text);
export const download = (text, path, name) => element('a', { href: `api/${path}`, download: name }, text);
export const number = (value, digits = 2) => value.toLocaleString('en', { maximumFractionDigits: digits });
export const bytes = count => count < 1024 ? `${number(count, 0)} B` : count < 1 << 20 ? `${number(count / 1024, 1)} KiB` : `${number(count / (1 << 20), 1)} MiB`;

/** A section whose contents are built when it is first opened. */
export function section(title, contents, open = false) {
    const body = element('div.indent', {}, open && contents());
    const ontoggle = () => body.hasChildNodes() || fill(body, contents());
    return element('details', { open, ontoggle }, element('summary', {}, title), body);
}

export async function send(path, options) {
    const response = await fetch(`api/${path}`, options).catch(() => Promise.reject(new Error('The game does not answer. It may have ended.')));
    if (!response.ok) {
        throw new Error(await response.text());
    }
    return response;
}

export const get = async (path, query = {}) => (await send(`${path}?${new URLSearchParams(query)}`)).json();

export async function post(path, values = {}) {
    const body = JSON.stringify(Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)])));
    return (await send(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body })).json();
}

/** Runs something that the user asked for, shows its error, and returns whether it worked. */
export async function attempt(action) {
    const problem = document.getElementById('problem');
    problem.textContent = '';
    try {
        await action();
        return true;
    } catch (error) {
        problem.textContent = error.message;
        return false;
    }
}

export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/** Repeats an action while its element is on the page, and the page can be seen. */
export async function keepFresh(owner, milliseconds, action) {
    for (await pause(milliseconds); owner.isConnected; await pause(milliseconds)) {
        if (!document.hidden) {
            await action().catch(error => document.getElementById('offline').textContent = error.message);
        }
    }
}
