// Goes to rounds as a reader does, and gives what the page then shows. It knows the document, and not the script.
(rounds, team, readRows) => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const text = selector => document.querySelector(selector).textContent;
  const dataIn = (element, name) => element.querySelector(`[data-${name}]`)?.dataset[name];
  const pick = (id, value) => {
    document.getElementById(id).value = value;
    document.getElementById(id).dispatchEvent(new Event('change'));
  };
  const nearestNode = shape => {
    const middleOf = element => {
      const { x, y, width, height } = element.getBBox();
      return [x + width / 2, y + height / 2];
    };
    const [x, y] = middleOf(shape);
    const away = node => Math.hypot(middleOf(node)[0] - x, middleOf(node)[1] - y);
    return all('#ground [data-node]').sort((a, b) => away(a) - away(b))[0].dataset.node;
  };
  const marksOfAgents = () => all('#cast [data-agents]').flatMap(mark => {
    const { agents, inside, state, idle } = mark.dataset;
    const place = inside ? `inside ${inside}` : `on ${nearestNode(mark.querySelector('circle, path'))}`;
    const fate = dataIn(mark, 'fate') ?? '';
    return agents.split(' ').map(agent => `#${agent} ${place} ${state} ${fate} ${idle === undefined ? '' : 'idle'}`);
  });
  const eyesOf = agent => {
    pick('agent', agent);
    const talk = all('#sequence [data-row=note], #sequence [data-row=message]').map(row => {
      const verb = row.dataset.row === 'note' ? 'notes' : `tells ${row.dataset.to}:`;
      return `#${row.dataset.from} ${verb} ${row.querySelector('title').textContent}`;
    });
    return { rows: readRows(), talk, parties: all('#sequence [data-party]').map(party => Number(party.dataset.party)) };
  };
  const agents = Array.from({ length: team }, (_, agent) => agent);
  const field = document.getElementById('round');
  const moments = rounds.map(asked => {
    field.value = asked;
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    return {
      asked,
      round: Number(field.dataset.round),
      story: text('#story'),
      isTalkWhole: text('#omitted-meetings') === '',
      agents: marksOfAgents(),
      missing: all('#marks [data-missing]').map(edge => edge.dataset.missing),
      marks: all('#marks [data-marks]')
        .map(lying => `${lying.dataset.marks}: ${dataIn(lying, 'board') ?? ''}/${dataIn(lying, 'pebbles') ?? 0}`),
      eyes: agents.map(eyesOf),
    };
  });
  const comparisons = agents.flatMap(one => agents.slice(one + 1).map(other => {
    pick('other', '');
    pick('agent', one);
    pick('other', other);
    return { one, other, verdict: text('#difference') };
  }));
  const names = all('#ground [data-name]').map(name => `${nearestNode(name)}: ${name.textContent}`);
  return { moments, comparisons, names };
}
