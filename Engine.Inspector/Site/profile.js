import { chart, drawBars, drawTimeline } from './charts.js';
import { attempt, dim, download, element, fill, get, keepFresh, number, post, table } from './ui.js';

export default async function (root) {
    const recording = element('input', { type: 'checkbox', id: 'recording', onchange: () => attempt(() => record(recording.checked)) });
    const search = element('input', { type: 'search', placeholder: 'Find a scope', ariaLabel: 'Find a scope', oninput: () => show() });
    const [graph, frameBars, timeline] = ['Frame times', 'Recorded frames', 'Timeline'].map(chart);
    const [totals, note] = [element('div'), element('p.dim')];
    const recorded = element('div', {},
        element('h3', {}, 'Recorded frames ', dim('without the time between them; click one to stop and see it')), frameBars,
        element('h3', {}, 'Timeline'), timeline, element('p.row', {}, search), totals);
    let profile, frames, picked = null;
    fill(root,
        element('div.row', {}, element('h2', {}, 'Profile'), element('label', {}, recording, ' Record'), download('Export for Perfetto', 'profile.json', 'profile.json')),
        note, element('h3', {}, 'Frame times'), graph, recorded);

    async function record(isOn) {
        picked = null;
        show(await post('profile', { recording: isOn }));
    }

    function show(latest = profile) {
        profile = latest;
        recording.checked = profile.recording;
        frames = profile.events.filter(event => event.name === 'Frame');
        recorded.hidden = frames.length === 0;
        note.textContent = (recorded.hidden ? 'Tick Record to see each system and thread. ' : '') + (profile.hasGpuTimes ? '' : 'This backend has no GPU times.');
        drawBars(graph, profile.frameTimes);
        if (recorded.hidden) {
            return;
        }

        // The GPU's times for the latest frames have not come in yet.
        const index = picked ?? Math.max(0, frames.length - 4);
        const [from, text] = [frames[index].start, search.value.toLowerCase()];
        const events = profile.events.filter(event => event.start >= from && event.start < from + frames[index].duration);
        drawBars(frameBars, frames.map(frame => frame.duration), index);
        drawTimeline(timeline, events, from, events.reduce((end, event) => Math.max(end, event.start + event.duration), from + 0.001), text);

        const scopes = Map.groupBy(profile.events.filter(event => event.kind === 'Scope' && event.name.toLowerCase().includes(text)), event => `${event.threadId === 0 ? 'GPU: ' : ''}${event.name}`);
        const rows = [...scopes].map(([name, all]) => [name, all.reduce((sum, one) => sum + one.duration, 0) / frames.length, all.reduce((most, one) => Math.max(most, one.duration), 0), all.length / frames.length]);
        fill(totals, table('.numbers', ['Scope', 'ms a frame', 'Longest, ms', 'Calls a frame'], rows.sort((a, b) => b[1] - a[1]).map(([name, ...figures]) => [name, ...figures.map(figure => number(figure, 3))])));
    }

    frameBars.onclick = event => attempt(async () => {
        picked = Math.min(frames.length - 1, Math.floor(frames.length * event.offsetX / frameBars.clientWidth));
        show({ ...profile, recording: false });
        await post('profile', { recording: false });
    });
    show(await get('profile'));
    keepFresh(root, 700, async () => {
        const latest = picked === null && await get('profile');
        if (latest && picked === null) {
            show(latest);
        }
    });
}
