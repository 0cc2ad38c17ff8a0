import { button, dim, element, fill, get, number, pause, post, section } from './ui.js';

// A frame with more batches than this starts folded.
const maxUnfolded = 40;

export default async function (root) {
    const result = element('div');
    const calls = batch => batch.calls.map(call => element('div.call', {}, element('strong', {}, call.split('(', 1)[0]), dim(call.slice(call.indexOf('(')))));
    const count = batches => batches.reduce((sum, batch) => sum + batch.calls.length, 0);

    async function record() {
        await post('trace');
        let trace;
        while ((trace = await get('trace')).waiting && root.isConnected) {
            fill(result, dim('Waiting for a frame to be drawn.'));
            await pause(100);
        }

        const batches = trace.passes.flatMap(pass => pass.batches);
        const isSmall = batches.length <= maxUnfolded;
        fill(result,
            element('p.dim', {}, `Frame ${number(trace.frame)}: ${number(count(batches))} calls${trace.leftOut ? `, and ${number(trace.leftOut)} more that are left out` : ''}.`),
            trace.passes.map(pass => section(
                [element('strong', {}, pass.title), dim(` (${number(count(pass.batches))})`)],
                () => pass.batches.map(batch => batch.title ? section(batch.title, () => calls(batch), isSmall) : calls(batch)),
                pass.batches.length <= maxUnfolded)));
    }

    fill(root, element('div.row', {}, element('h2', {}, 'Device calls'), button('Trace the next frame', record)), result);
    await record();
}
