import { element, number } from './ui.js';

const rowHeight = 20;
const labelWidth = 150;
const colorOf = name => `hsl(${[...name].reduce((hash, letter) => ((hash * 31) + letter.codePointAt(0)) % 360, 7)} 55% 68%)`;

function begin(canvas, height) {
    canvas.style.height = `${height}px`;
    const width = canvas.clientWidth;
    const pen = Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio }).getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: '11px system-ui, sans-serif', textBaseline: 'middle' });
    return { pen, width };
}

function write(pen, text, x, y, width, color) {
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, rowHeight);
    pen.clip();
    pen.fillStyle = color;
    pen.fillText(text, x + 4, y + (rowHeight / 2));
    pen.restore();
}

export const chart = label => element('canvas.chart', { ariaLabel: label });

export function drawBars(canvas, times, marked) {
    const height = 90;
    const { pen, width } = begin(canvas, height);
    const top = Math.max(0.01, ...times);
    const step = width / times.length;
    times.forEach((time, i) => {
        pen.fillStyle = i === marked ? '#ffc670' : '#4f86c4';
        pen.fillRect(i * step, height, Math.max(1, step - (step > 4 ? 1 : 0)), -Math.max(1, (height - rowHeight) * time / top));
    });
    write(pen, `longest ${number(top)} ms`, 0, 0, width, '#949cae');
}

/** Draws scopes and marks in rows by thread and nesting. Events are in the order in which they began. */
export function drawTimeline(canvas, events, from, to, search) {
    const boxes = [];
    const lanes = [];
    let rows = 1;
    for (const own of Map.groupBy(events, event => event.threadId).values()) {
        const open = [];
        const first = rows;
        for (const event of own) {
            while (open.at(-1) <= event.start + 0.0002) {
                open.pop();
            }
            boxes.push({ event, y: (first + open.length) * rowHeight });
            open.push(event.start + event.duration);
            rows = Math.max(rows, first + open.length);
        }
        lanes.push({ thread: own[0].thread, y: first * rowHeight });
    }

    const { pen, width } = begin(canvas, (rows * rowHeight) + 4);
    const xOf = time => labelWidth + ((width - labelWidth) * (Math.min(to, Math.max(from, time)) - from) / (to - from));
    for (let tick = 0; tick < 5; tick++) {
        write(pen, `| ${number((to - from) * tick / 5, 3)} ms`, xOf(from + ((to - from) * tick / 5)) - 6, 0, 100, '#949cae');
    }
    for (const { thread, y } of lanes) {
        pen.fillStyle = '#333845';
        pen.fillRect(0, y - 1, width, 1);
        write(pen, thread, 0, y, labelWidth - 4, '#dde1ea');
    }
    for (const box of boxes) {
        const { name, start, duration } = box.event;
        Object.assign(box, { x: xOf(start), width: Math.max(2, xOf(start + duration) - xOf(start) - 1) });
        pen.fillStyle = name.toLowerCase().includes(search) ? colorOf(name) : '#444a58';
        pen.fillRect(box.x, box.y, box.width, rowHeight - 2);
        write(pen, name, box.x, box.y - 1, box.width, '#15171c');
    }
    canvas.onmousemove = ({ offsetX, offsetY }) => {
        const event = boxes.find(box => offsetX >= box.x && offsetX <= box.x + box.width && offsetY >= box.y && offsetY < box.y + rowHeight)?.event;
        canvas.title = event ? `${event.name}: ${event.kind === 'Counter' ? event.value : `${number(event.duration, 3)} ms`}` : '';
    };
}
