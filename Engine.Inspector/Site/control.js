import { attempt, element } from './ui.js';

const unset = '(unset)';
const toHex = text => '#' + text.split(',').slice(0, 3).map(part => Math.round(255 * Math.min(1, Math.max(0, Number(part) || 0))).toString(16).padStart(2, '0')).join('');
const fromHex = (hex, before) => [...hex.slice(1).match(/../g).map(pair => +(parseInt(pair, 16) / 255).toFixed(3)), Number(before.split(',')[3] ?? 1)].join(', ');

/** The inputs for a setting or a field. Its show method puts a newer value in those that are not being edited. */
export function control(field, write) {
    const box = element('div.control');
    const views = [];
    let current = field.value;
    let queue = Promise.resolve();
    let latest;

    function add(input, read, show, event = 'change') {
        input.ariaLabel = field.path;
        input.addEventListener(event, () => {
            // Dragging makes values faster than frames take them, so only the latest is sent.
            const value = latest = read();
            queue = queue.then(async () => {
                if (value === latest) {
                    input.ariaInvalid = !await attempt(() => write(value));
                }
            });
        });
        views.push(value => (document.activeElement === input && input.type !== 'checkbox') || show(value));
        box.append(input);
    }

    if (!field.editable) {
        views.push(value => box.textContent = value);
        box.classList.add('dim');
    } else if (field.type === 'Boolean' && !field.optional) {
        const input = element('input', { type: 'checkbox' });
        add(input, () => String(input.checked), value => input.checked = value === 'true');
    } else if (field.choices.length > 0) {
        const choices = [...(field.optional ? [unset] : []), ...field.choices];
        const input = element('select', {}, element('option', { value: '', hidden: true }, '(custom)'), choices.map(choice => element('option', {}, choice)));
        add(input, () => input.value, value => input.value = choices.includes(value) ? value : '');
    } else {
        if (field.range) {
            const [min, max] = field.range;
            const slider = element('input', { type: 'range', min, max, step: field.type === 'Int32' ? 1 : 'any' });
            add(slider, () => field.type === 'Int32' ? slider.value : String(Math.min(max, Math.max(min, +Number(slider.value).toPrecision(4)))), value => slider.value = value, 'input');
        } else if (field.type === 'Color') {
            const picker = element('input', { type: 'color' });
            add(picker, () => fromHex(picker.value, current), value => picker.value = toHex(value), 'input');
        }
        const input = element('input.mono', { type: 'text', spellcheck: false, placeholder: field.optional ? unset : '' });
        add(input, () => input.value, value => Object.assign(input, { value: field.optional && value === unset ? '' : value, ariaInvalid: false }));
    }

    box.show = value => views.forEach(view => view(current = value));
    box.show(field.value);
    return box;
}
