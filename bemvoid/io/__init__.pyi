from .field_file import write_field as write_field
from .results_file import read_results as read_results
from .section_file import read_section as read_section
from .sized_file import write_sized as write_sized
from .slab_file import read_slab as read_slab
from .strip_file import read_strip as read_strip
from .void_file import read_void_problem as read_void_problem
