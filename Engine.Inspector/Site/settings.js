import { control } from './control.js';
import { button, dim, element, fill, get, keepFresh, post, table } from './ui.js';

export default async function (root) {
    let controls = null;

    async function write(setting, value) {
        await post('setting', { path: setting.path, value });
        await show();
    }

    function row(setting) {
        const inputs = control(setting, value => write(setting, value));
        controls.set(setting.path, inputs);
        return [setting.name, inputs, element('div.control', {}, button('Reset', () => write(setting, setting.default)), dim(setting.description))];
    }

    async function show() {
        const settings = await get('settings');
        if (controls?.size !== settings.length) {
            controls = new Map();
            const groups = [...Map.groupBy(settings, setting => setting.group)];
            fill(root, element('h2', {}, 'Settings'),
                groups.map(([group, members]) => [element('h3', {}, group), table('.fixed', null, members.map(row))]),
                groups.length === 0 && dim('The game has no settings. It declares them with app.Settings.Add.'));
        }
        settings.forEach(setting => controls.get(setting.path).show(setting.value));
    }

    await show();
    keepFresh(root, 700, show);
}
