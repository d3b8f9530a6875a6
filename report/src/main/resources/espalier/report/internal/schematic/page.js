'use strict';
const byId = (id) => document.getElementById(id);
const canvas = byId('canvas');
const tip = byId('tip');
const view = {x: 0, y: 0, scale: 1};
let drawing = null;
let shown = null;
let press = null;
let matches = [];
let fitted = false;

const all = (selector) => [...drawing.querySelectorAll(selector)];
const address = () => location.hash || '#';

function moveTo(x, y, scale) {
  Object.assign(view, {x, y, scale});
  fitted = false;
  canvas.classList.toggle('far', scale < 0.7);
  drawing.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
}

function fit() {
  const room = canvas.getBoundingClientRect();
  const {width, height} = drawing.dataset;
  const scale = Math.max(0.01, Math.min(1.6, (room.width - 24) / width, (room.height - 24) / height));
  moveTo((room.width - width * scale) / 2, (room.height - height * scale) / 2, scale);
  fitted = true;
}

// The point at x and y, by default the middle, stays where it is.
function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const scale = Math.min(8, Math.max(0.01, view.scale * factor));
  const ratio = scale / view.scale;
  moveTo(x - (x - view.x) * ratio, y - (y - view.y) * ratio, scale);
}

function centre(cell) {
  const {e, f} = cell.transform.baseVal[0].matrix;
  const box = cell.getBBox();
  const scale = Math.max(view.scale, 1);
  moveTo(
      canvas.clientWidth / 2 - (e + box.x + box.width / 2) * scale,
      canvas.clientHeight / 2 - (f + box.y + box.height / 2) * scale, scale);
}

function highlight(style, elements) {
  all('.' + style).forEach((element) => element.classList.remove(style));
  elements.forEach((element) => element.classList.add(style));
}

function markPath() {
  const marks = [...document.querySelectorAll('data')].find((data) => data.value === shown);
  const cells = new Set(marks?.dataset.cells?.split(' '));
  const wires = new Set(marks?.dataset.wires?.split(' '));
  highlight('critical', all('g').filter((g) => cells.has(g.dataset.cell) || wires.has(g.dataset.wire)));
  // Wires of one net overlap, so the marked ones go on top.
  drawing.querySelector('.cell')?.before(...all('.wire.critical'));
}

function show() {
  if (shown === address()) return;
  shown = address();
  let sheet = byId('sheet-0');
  let target = '#';
  const link = (text) => Object.assign(document.createElement('a'), {textContent: text, href: target});
  const crumbs = [link(sheet.dataset.name)];
  for (const part of shown.split('/').slice(1)) {
    const [name, id] = part.split('=');
    if (!byId('sheet-' + id)) break;
    sheet = byId('sheet-' + id);
    target += '/' + part;
    crumbs.push(' / ', link(name));
  }
  const [picture, panel] = sheet.content.cloneNode(true).children;
  drawing = picture.firstElementChild;
  canvas.replaceChildren(drawing);
  byId('module').replaceChildren(panel);
  byId('crumbs').replaceChildren(...crumbs);
  byId('note').textContent = sheet.dataset.note ?? '';
  for (const path of all('.wire path')) {
    const reach = path.cloneNode();
    reach.classList.add('reach');
    path.after(reach);
  }
  tip.hidden = true;
  markPath();
  find();
  fit();
}

function go(target) {
  if (target !== address()) location.hash = target;
  show();
}

function find() {
  const wanted = byId('find').value.trim().toLowerCase();
  const text = (cell) => `${cell.dataset.line} ${cell.dataset.tip} ${cell.textContent}`.toLowerCase();
  matches = wanted ? all('.cell').filter((cell) => text(cell).includes(wanted)) : [];
  highlight('found', matches);
}

// Lights a whole net, or all that one Java line made.
function point(event) {
  const item = event.target.closest('[data-line]');
  const {net, line, tip: text} = item?.dataset ?? {};
  highlight('lit', net ? all('.wire').filter((wire) => wire.dataset.net === net)
      : all('.cell').filter((cell) => cell.dataset.line === line));
  tip.hidden = !item || !canvas.contains(item);
  tip.firstChild.textContent = line ?? '';
  tip.lastChild.textContent = text ?? '';
}

function placeTip({clientX, clientY}) {
  const below = clientY + 18 + tip.offsetHeight < innerHeight;
  tip.style.left = Math.max(0, Math.min(clientX + 14, innerWidth - tip.offsetWidth - 8)) + 'px';
  tip.style.top = (below ? clientY + 18 : clientY - tip.offsetHeight - 8) + 'px';
}

canvas.addEventListener('pointerdown', (event) => {
  if (event.button === 0) press = {x: event.clientX, y: event.clientY, from: {...view}};
});
canvas.addEventListener('pointermove', (event) => {
  if (press && event.buttons) {
    const dx = event.clientX - press.x;
    const dy = event.clientY - press.y;
    if (press.dragged || Math.hypot(dx, dy) > 4) {
      press.dragged = true;
      // Capturing any earlier would take the click away from a module.
      canvas.setPointerCapture(event.pointerId);
      canvas.classList.add('dragging');
      moveTo(press.from.x + dx, press.from.y + dy, view.scale);
    }
  }
  placeTip(event);
});
canvas.addEventListener('lostpointercapture', () => canvas.classList.remove('dragging'));
addEventListener('pointerup', () => { press = null; });
canvas.addEventListener('wheel', (event) => {
  event.preventDefault();
  const room = canvas.getBoundingClientRect();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoom(Math.exp(-pixels / 500), event.clientX - room.left, event.clientY - room.top);
}, {passive: false});
addEventListener('pointerover', point);
addEventListener('click', (event) => {
  const {open, at, focus} = event.target.closest('[data-open], [data-at]')?.dataset ?? {};
  if (open || at) go(at ?? shown + open);
  if (focus) {
    const cell = drawing.querySelector(`[data-cell="${focus}"]`);
    highlight('found', [cell]);
    centre(cell);
  }
});
addEventListener('keydown', (event) => {
  if (event.target === byId('find')) {
    if (event.key === 'Enter' && matches.length) {
      centre(matches[0]);
      matches.push(matches.shift());
    }
  } else if (!event.ctrlKey && !event.metaKey && !event.altKey) {
    const pan = (dx, dy) => () => moveTo(view.x + dx, view.y + dy, view.scale);
    ({
      '+': () => zoom(1.4), '=': () => zoom(1.4), '-': () => zoom(1 / 1.4), '0': fit,
      ArrowLeft: pan(80, 0), ArrowRight: pan(-80, 0), ArrowUp: pan(0, 80), ArrowDown: pan(0, -80),
      Escape: () => go(shown.replace(/\/[^/]*$/, '')),
    })[event.key]?.();
  }
});
byId('find').addEventListener('input', find);
byId('zoom-in').addEventListener('click', () => zoom(1.4));
byId('zoom-out').addEventListener('click', () => zoom(1 / 1.4));
byId('fit').addEventListener('click', fit);
addEventListener('hashchange', show);
show();
new ResizeObserver(() => fitted && fit()).observe(canvas);
