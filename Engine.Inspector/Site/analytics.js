import { button, bytes, dim, download, element, fill, get, keepFresh, number, post, table } from './ui.js';

const columns = { value: 'Mean', min: 'Min', median: 'Median', p95: '95%', p99: '99%', max: 'Max' };
const figure = (row, column) => row.unit === 'bytes' ? bytes(row[column]) : `${number(row[column])} ${row.unit}`;

function group([title, rows]) {
    const shown = Object.entries(!('count' in rows[0]) ? { value: '' } : title === 'Time' ? { ...columns, unevenness: 'Unevenness' } : columns);
    const share = row => {
        const part = element('div', {}, row.name);
        part.style.flex = `${row.value * 1000} 0 0`;
        return part;
    };
    return [
        element('h3', {}, title, 'count' in rows[0] && dim(` over ${rows[0].count} frames`)),
        title === 'Cost' && element('div.bar', {}, rows.map(share)),
        table('.numbers.fixed', shown.length > 1 && ['', ...shown.map(([, heading]) => heading)], rows.map(row => [row.name, ...shown.map(([column]) => figure(row, column))])),
    ];
}

export default async function (root) {
    const report = element('div');
    const show = rows => fill(report, [...Map.groupBy(rows, row => row.group)].sort(([a], [b]) => (b === 'Cost') - (a === 'Cost')).map(group));
    const refresh = async () => show(await get('analytics.json'));
    fill(root,
        element('div.row', {}, element('h2', {}, 'Analytics'), button('Measure CPU, vertex and fill cost', async () => show(await post('costs'))),
            download('CSV', 'analytics.csv', 'analytics.csv'), download('JSON', 'analytics.json', 'analytics.json')),
        report);
    await refresh();
    keepFresh(root, 1000, refresh);
}
