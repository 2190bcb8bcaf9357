"""The compiled loop over patches, targets and mirror images, which fills the matrices of every symmetry at once."""

from bemvoid.bem.solid.integrals import SCRATCH, add_singular, put_distant
from bemvoid.bem.solid.kelvin import BOTH_KERNELS, TRACTION_ONLY, displacement_slot
from bemvoid.bem.solid.lanes import WIDTH, Lanes, greater, largest, load, load_vector, spread, store
from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.compiling import compiled, inlined

#: Lanes for a block of targets: x, y, z; the patch that each lies on, or −1; and its parameters there.
TARGET = 6
#: One array of either precision, viewed as single and as double, so that the loop is compiled only once.
Views = tuple[Floats, Floats]


@compiled
def assemble(
    shapes: Floats,
    orders: Ints,
    loaded: int,
    targets: Floats,
    images: Floats,
    parities: Ints,
    held: Bools,
    physics: Floats,
    work: Floats,
    unknown: Views,
    given: Views,
    rigid: Floats,
) -> None:
    """Fill the matrices of ∫ T u − ∫ U t = unknown · x − given · y, where y is what the conditions give.

    Args:
        shapes: [patch, :], packed. The first `loaded` patches may carry traction, and the rest are free.
        orders: [patch, 2], the nodes each way.
        loaded: See `shapes`.
        targets: [block, TARGET, lane].
        images: [image, 3], the sign of each coordinate. The first image is the body itself.
        parities: [symmetry, i], which of the sums of `_combine_images` belongs to displacement i. A last row is for
            the body's own coordinates.
        held: [symmetry, patch, j], whether displacement j is given.
        physics: Poisson's ratio, and the digits to which to integrate.
        work: Scratch: `SCRATCH` lanes, and room for one patch's integrals in every image.
        unknown: [symmetry, 3 node + j, i, target].
        given: Likewise, for the nodes of loaded patches.
        rigid: [block, i, j, lane], zero on entry. It receives ∫ T over the whole mirrored surface.
    """
    first = 0
    for patch in range(len(shapes)):
        shape, order = shapes[patch], orders[patch]
        width, nodes = BOTH_KERNELS if patch < loaded else TRACTION_ONLY, order[0] * order[1]
        for block in range(len(targets)):
            x, y, z = load_vector(targets, TARGET * block)
            owner, s, t = load_vector(targets, TARGET * block + 3)
            own = greater(1.0 - (owner - patch) * (owner - patch), 0.0)
            for image in range(len(images)):
                # Mirroring the target is the same as mirroring the patch, but for signs.
                target = x * images[image, 0], y * images[image, 1], z * images[image, 2]
                share = spread(1.0) if image else 1.0 - own
                at = SCRATCH + image * nodes * width
                if largest(share):
                    put_distant(shape, order, width, target, share, physics, work, at)
                else:
                    for slot in range(nodes * width):
                        store(work, at + slot, spread(0.0))
            if largest(own):
                add_singular(shape, order, width, s * own, t * own, own, physics, work, SCRATCH)
            _combine_images(work, len(images), nodes * width)
            _add_rigid(work, nodes, width, parities[-1], rigid, block)
            for symmetry in range(len(held)):
                _fill(work, nodes, width, parities, held, symmetry, patch, first, block, len(targets), unknown, given)
        first += nodes


@inlined
def _combine_images(work: Floats, images: int, size: int) -> None:
    """Replace the images' integrals by their sums with every pattern of signs (Walsh and Hadamard).

    Each bit of an index stands for a mirror: before, the image lies beyond it; after, the sum is odd about it.
    """
    mirror = 1
    while mirror < images:
        for image in range(images):
            if not image & mirror:
                for at in range(SCRATCH + image * size, SCRATCH + (image + 1) * size):
                    near, far = load(work, at), load(work, at + mirror * size)
                    store(work, at, near + far)
                    store(work, at + mirror * size, near - far)
        mirror *= 2


@inlined
def _add_rigid(work: Floats, nodes: int, width: int, parities: Ints, rigid: Floats, block: int) -> None:
    for slot in range(9):
        total, first = load(rigid, 9 * block + slot), (parities[slot // 3] ^ parities[slot % 3]) * nodes
        for node in range(nodes):
            total += load(work, SCRATCH + (first + node) * width + slot)
        store(rigid, 9 * block + slot, total)


@inlined
def _fill(
    work: Floats,
    nodes: int,
    width: int,
    parities: Ints,
    held: Bools,
    symmetry: int,
    patch: int,
    first: int,
    block: int,
    blocks: int,
    unknown: Views,
    given: Views,
) -> None:
    for node in range(nodes):
        for j in range(3):
            column = 3 * (first + node) + j
            for i in range(3):
                at = SCRATCH + (parities[symmetry, i] * nodes + node) * width
                traction = load(work, at + 3 * i + j)
                if width == BOTH_KERNELS:
                    displacement = load(work, at + displacement_slot(i, j))
                    if held[symmetry, patch, j]:
                        traction, displacement = 0.0 - displacement, 0.0 - traction
                    _store(given, symmetry, 3 * column + i, block, blocks, displacement)
                _store(unknown, symmetry, 3 * column + i, block, blocks, traction)


@inlined
def _store(views: Views, symmetry: int, line: int, block: int, blocks: int, value: Lanes) -> None:
    single, double = views
    at = (symmetry * 3 * single.shape[1] + line) * blocks + block
    if single.shape[3] == blocks * WIDTH:
        store(single, at, value)
    else:
        store(double, at, value)
