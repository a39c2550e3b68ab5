"""One Python peer on one suite, as ../measure.js does for the Node engines."""
import gc
import importlib
import json
import os
import re
import sys
import time
from pathlib import Path

job = json.loads(sys.argv[1])
os.environ['POLARS_MAX_THREADS'] = str(job['threads'])
engine = importlib.import_module(job['engine'] + '_engine').Engine(job['threads'])


def reset_peak():
    if sys.platform == 'linux':
        Path('/proc/self/clear_refs').write_text('5')


def peak_megabytes():
    if sys.platform == 'linux':
        return int(re.search(r'VmHWM:\s*(\d+)', Path('/proc/self/status').read_text())[1]) / 1024
    if sys.platform == 'darwin':
        import resource
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def release():
    engine.drop()
    gc.collect()
    time.sleep(0.02)


def answer_of(task, scope, result):
    if 'writes' in task:
        return engine.totals(engine.read_back(scope['out']))
    if 'probe' not in task:
        return engine.totals(result)
    rows = engine.count(result)
    positions = sorted({step * (rows - 1) // 49 for step in range(50 if rows else 0)})
    return {'rows': rows, **dict(enumerate(engine.values_at(scope['t'], result, task['probe'], positions)))}


def measure(task, form, scope, name, repeats, check):
    out = Path(f"{job['out']}.{task.get('writes')}")
    scope = {**scope, 'out': str(out)}
    times = []
    while True:
        reset_peak()
        start = time.perf_counter()
        result = engine.run(form, scope, name)
        times.append((time.perf_counter() - start) * 1000)
        megabytes = peak_megabytes()
        last = len(times) >= repeats or sum(times) > job['patience']
        answer = answer_of(task, scope, result) if last and check else None
        out.unlink(missing_ok=True)
        if last:
            return result, {'times': times, 'megabytes': megabytes, 'answer': answer}
        del result
        release()


def fastest(task, scope):
    forms = task[job['form']]
    reports = []
    for form in forms if isinstance(forms, list) else [forms]:
        release()
        reports.append(measure(task, form, scope, 'result', job['repeats'], not reports)[1])
    best = min(reports, key=lambda report: sorted(report['times'])[len(report['times']) // 2])
    return {**best, 'answer': reports[0]['answer']}


load = job['load']
scope = {'file': job['file']}
scope['t'], report = measure(load, load[job['form']], scope, 't', 1, job['check'])
reports = {load['name']: report}
if job['tasks']:
    scope['t'] = engine.settle(scope['t'])
if 'otherFile' in job:
    scope['other'] = engine.settle(engine.run(job['otherLoad'][job['form']], {'file': job['otherFile']}, 'other'))
for task in job['tasks']:
    reports[task['name']] = fastest(task, scope)
print(json.dumps(reports, default=str))
