from .cell import Block as Block
from .cell import Cell as Cell
from .cell import Circle as Circle
from .cell import Ellipse as Ellipse
from .cell import Ellipsoid as Ellipsoid
from .cell import Liner as Liner
from .cell import Outline as Outline
from .cell import RoundedBox as RoundedBox
from .cell import Sphere as Sphere
from .cell import Topping as Topping
from .cell import Voids as Voids
from .cell import solve_bending as solve_bending
from .cell import solve_cell as solve_cell
from .core.errors import AccuracyWarning as AccuracyWarning
from .core.errors import InputError as InputError
from .core.forces import PlateForces as PlateForces
from .design import check_floor as check_floor
from .design import design_slab as design_slab
from .design import size_slab as size_slab
from .section import Section as Section
from .section import solve_section as solve_section
from .slab import Column as Column
from .slab import Concrete as Concrete
from .slab import Load as Load
from .slab import Slab as Slab
from .studies.best_void import optimise_void as optimise_void

__version__: str
