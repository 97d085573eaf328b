"""Things that students do at the top level of a file, as templates for `generator`.

`$a` and `$b` stand for numbers, `$xs` and `$ys` for lists, `$d` for a dict, `$v` for an array and
`$box` for an object. `$n` is a digit, and `$i` makes a name unique. A line of `--` ends a cell.
"""

START = """
import copy, math, os, pickle, random, sys, time
import numpy as np
--
class Box:
    made = 0
    def __init__(self, size):
        self.size = size
        Box.made += 1
    def grow(self, by):
        self.size += by
        return self.size
--
random.seed(5); np.random.seed(5)
rng = np.random.default_rng(5)
a, b, c = 1, 2, 3
xs, ys = [1], [2]
d, e = {'k': 1}, {'k': 2}
v, w = np.arange(3), np.ones(3, int)
box, bag = Box(1), Box(2)
"""

FILES = {
    "helper.py": "SCALE = 2\nSEEN = []\ndef note(x):\n    SEEN.append(x)\n    return len(SEEN)\n"
    "if __name__ == '__main__':\n    SCALE = 5\n",
    "tools/__init__.py": "from .units import UNITS\nUNITS['bit'] = 2\n",
    "tools/units.py": "UNITS = {'nat': 3}\n",
    "lib/extra.py": "OFFSET = 11\n",
    "data/numbers.csv": "x,y\n1,2\n3,4\n",
}

VALUES = [
    "$a = $b + $n",
    "$a += len($xs)",
    "$a, $b = $b, $a",
    "$xs.append($a)",
    "$xs = $ys",
    "$xs = $ys[:] + [$n]",
    "$d['k'] += $n",
    "$d.setdefault('k$i', $a)",
    "$d['list'] = $xs\n--\n$d['list'].append($n)",
    "$v[$n % 3] += $a",
    "view$i = $v[1:]\n--\nview$i += $n",
    "np.add($v, $n, out=$v)",
    "flat$i = $v.reshape(-1)\n--\nflat$i[0] = $n",
    "$box.grow($a)",
    "size$i = $box.grow($n)",
    "print($box.grow($n))",
    "$a = Box.made\n--\nBox($n)",
    "$box = copy.deepcopy($box)",
    "$box = pickle.loads(pickle.dumps($box))",
    "$xs.append($n)\n--\nlast$i = $xs.pop()",
    "for row$i in [$xs, $ys]:\n    row$i.append($n)",
    "both$i = [$xs, $ys]\n--\nboth$i[1].append($n)",
    "for $a in range($n):\n    pass",
    "while $a % 7:\n    $a += 1",
    "if $a > $b:\n    $xs.append($n)\nelse:\n    $b += $n",
    "[$xs.append(k) for k in range($n % 3)]",
    "print($a := $b + $n)",
    "try:\n    import no_such_package\n    $a = 0\nexcept ImportError:\n    $a += $n",
    "temp$i = $a\n--\ndel $a\n--\n$a = temp$i + 1",
    "$a: int = $b + $n",
    "globals()['$a'] = $n",
    "exec('$a = $a + $n')",
    "$a = eval('$b + $n')",
    "setattr($box, 'size', $n)",
    "match $a % 2:\n    case 0:\n        $b += 1\n    case $b:\n        pass",
]

FUNCTIONS = [
    "def bump$i():\n    global $a\n    $a += $n\n--\nbump$i()",
    "def fill$i(items):\n    items.append($n)\n    return len(items)\n--\ncount$i = fill$i($xs)",
    "def fill$i(into):\n    into['k'] += $n\n--\nfill$i(into=$d)",
    "def late$i():\n    return $b * 2\n--\n$b = $n\n--\n$a = late$i()",
    "def early$i(x=$b):\n    return x\n--\n$b += $n\n--\n$a = early$i()",
    "def twice$i():\n    return 1\n--\n$a += twice$i()\n--\ndef twice$i():\n    return $n\n--\n"
    "$b += twice$i()",
    "def counter$i():\n    n = 0\n    def step():\n        nonlocal n\n        n += 1\n"
    "        return n\n    return step\ntick$i = counter$i()\n--\n"
    "print(tick$i())\n--\n$a += tick$i()",
    "items$i = iter(range(9))\n--\nfirst$i = next(items$i)\n--\n$a += next(items$i)",
    "def keep$i(x, seen=[]):\n    seen.append(x)\n    return len(seen)\n--\nprint(keep$i(1))\n--\n"
    "$a += keep$i(2)",
    "def register$i(f):\n    $xs.append(len(f.__name__))\n    return f\n--\n@register$i\n"
    "def model$i():\n    pass",
    "from dataclasses import dataclass, fields\n@dataclass\nclass Point$i:\n    x: int = $n\n--\n"
    "$a += Point$i().x + (fields(Point$i)[0].type is int)",
    "def hinted$i(x: float) -> int:\n    return $n\n--\n"
    "$a += hinted$i.__annotations__['x'] is float",
    "Box.double = lambda self: self.grow(self.size)\n--\n$box.double()",
    "if __name__ == '__main__':\n    $a += $n\n    $xs.append($a)",
    "def main$i():\n    $d['k'] += $n\n--\nif __name__ == '__main__':\n    main$i()",
    "$a += len(Box.__module__) + (sys.modules['__main__'].Box is Box)",
    "import builtins\nbuiltins.EXTRA$i = $n\n--\n$a += EXTRA$i",
]

RANDOMNESS = [
    "$a += random.randrange(9)",
    "unused$i = random.random()",
    "print(np.random.rand(2))",
    "$a += int(np.random.randint(9))",
    "noise$i = rng.normal(size=3)",
    "$a += int(rng.integers(9))",
    "random.shuffle($xs)",
    "np.random.seed($n)",
]

DISK = [
    "with open('out$i.txt', 'w') as f:\n    f.write(str($a))\n--\n"
    "$b += int(open('out$i.txt').read())",
    "np.save('v$i.npy', $v)\n--\n$a += int(np.load('v$i.npy').sum())",
    "$a += int(np.loadtxt('data/numbers.csv', delimiter=',', skiprows=1).sum())",
    "import shutil\nshutil.copy('data/numbers.csv', 'copy$i.csv')\n--\n"
    "$a += os.path.getsize('copy$i.csv')",
    "import zipfile\nwith zipfile.ZipFile('z$i.zip', 'w') as z:\n"
    "    z.writestr('in.txt', '$n')\n--\nzipfile.ZipFile('z$i.zip').extractall('z$i')\n--\n"
    "$a += int(open('z$i/in.txt').read())",
    "import sqlite3\ndb$i = sqlite3.connect('d$i.db')\n--\ndb$i.execute('create table t (x)')\n"
    "db$i.execute('insert into t values ($n)')\ndb$i.commit()\n--\n"
    "$a += db$i.execute('select x from t').fetchone()[0]",
    "os.chdir('data')\n--\n$a += len(open('numbers.csv').read())\n--\nos.chdir('..')",
    "os.environ['SETTING'] = '$n'\n--\n$a += int(os.getenv('SETTING'))",
    "from pathlib import Path\n$a += len(list(Path('tools').glob('*.py')))",
]

MODULES = [
    "import helper\n--\n$a += helper.SCALE",
    "import helper\nhelper.SCALE = $n",
    "import helper\nprint(helper.note($n))",
    "from helper import *\n--\n$a += note($n)",
    "import importlib\n$a += importlib.reload(importlib.import_module('helper')).SCALE",
    "from tools.units import UNITS\n--\n$a += UNITS['bit']",
    "sys.path.append('lib')\n--\nimport extra\n$a += extra.OFFSET",
    "open('made$i.py', 'w').write('X = $n')\nimport importlib; importlib.invalidate_caches()\n--\n"
    "import made$i\n$a += made$i.X",
    "import warnings\nwarnings.filterwarnings('ignore')",
    "import logging\nlogging.basicConfig(level=logging.INFO)\nlogging.info('%s', $a)",
]

WORKERS = [
    "import threading\nt$i = threading.Thread(target=$xs.append, args=($n,))\n--\n"
    "t$i.start()\nt$i.join()",
    "from concurrent.futures import ThreadPoolExecutor\nwith ThreadPoolExecutor(2) as pool:\n"
    "    $a += sum(pool.map(abs, $xs))",
    "import multiprocessing\ndef square$i(x):\n    return Box(x * x)\n--\n"
    "with multiprocessing.get_context('fork').Pool(2) as pool:\n"
    "    $a += pool.map(square$i, [$n])[0].size",
]

LIBRARIES = [
    "import matplotlib.pyplot as plt\nplt.plot($xs)\nplt.show()",
    "import matplotlib.pyplot as plt\ncounts$i, edges$i, bars$i = plt.hist($xs)\n--\n"
    "$a += int(counts$i.max())",
    "import matplotlib.pyplot as plt\nfor k in range(2):\n    plt.plot([k])\n    $xs.append(k)",
    "import matplotlib.pyplot as plt\nplt.figure()\nplt.xlim(0, $n)\n$a += int(plt.xlim()[1])",
    "import pandas as pd\nframe$i = pd.read_csv('data/numbers.csv')\n--\n"
    "frame$i.drop(index=0, inplace=True)\n--\n$a += int(frame$i.x.sum())",
]

# `PAUSE` is no time at all for real Python, and too long for a line that no answer needs.
SLOW = [
    "time.sleep(PAUSE)",
    "def train$i():\n    time.sleep(PAUSE)\n    return $n\n--\n$a += train$i()",
]

# A kernel goes on with the next cell. A script would end, so real Python runs it without them.
FAILING = ["open('absent.csv')", "import no_such_package", "$a = 1 / 0", "print(undefined$i)"]

SCRIPT = [
    "$a += len(os.path.basename(__file__)) + len(sys.argv)",
    "$a += len(open(os.path.join(os.path.dirname(os.path.abspath(__file__)), 'helper.py')).read())",
    "import asyncio\nasync def wait$i():\n    return $n\n$a += asyncio.run(wait$i())",
    "import argparse\np$i = argparse.ArgumentParser()\np$i.add_argument('--k', default=$n)\n"
    "$a += p$i.parse_args().k",
]

NOTEBOOK = [
    "%time $a += $n",
    "$a = %time $b + $n",
    "%%time\n$a += $n\n$xs.append($a)",
    "%%capture\n$a += $n",
    "%%capture out$i\nprint($a)\n--\n$b += len(out$i.stdout)",
    "%timeit -n1 -r1 sum($xs)",
    "%load_ext autoreload",
    "%cd data\n--\n$a += len(open('numbers.csv').read())\n--\n%cd ..",
    "%env SETTING=$n\n--\n$a += int(os.environ['SETTING'])",
    "%env SETTING=$$$a\n--\n$b += int(os.environ['SETTING'])",
    "here$i = %pwd\n$a += here$i == os.getcwd()",
    "%%writefile cell$i.py\nX = $n\n--\nimport cell$i\n$a += cell$i.X",
    "%%writefile note$i.txt\n$n\n--\n$a += int(open('note$i.txt').read())",
    "%run helper.py\n--\n$a += SCALE",
    "!echo $n",
    "!mkdir -p made$i/inner\n--\n$a += os.path.isdir('made$i/inner')",
    "!cp data/numbers.csv kept$i.csv\n--\n$a += os.path.getsize('kept$i.csv')",
    "len?",
    "import asyncio\nasync def wait$i():\n    await asyncio.sleep(0)\n    return $n\n--\n"
    "$a += await wait$i()",
    "from IPython.display import display, Markdown\ndisplay(Markdown('Done'))\n$a += $n",
    "display($xs)",
    "$b + $n\n--\n$a += _",
    "    $a += $n",
    ">>> $a += $n",
]

ANYWHERE = [VALUES, VALUES, VALUES, FUNCTIONS, FUNCTIONS, RANDOMNESS, DISK, MODULES]
