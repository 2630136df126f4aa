//! Points and boxes, in pixels from the top left.

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Point {
    pub fn plus(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }

    /// The top left corner of a box of `size` that has this as its centre.
    pub fn corner(self, size: Size) -> Point {
        Point { x: self.x - size.width / 2.0, y: self.y - size.height / 2.0 }
    }
}

/// Puts boxes side by side, on as many shelves as suit a page. Returns their corners, and the size of all.
pub fn pack(sizes: &[Size], gap: f64) -> (Vec<Point>, Size) {
    let area: f64 = sizes.iter().map(|size| (size.width + gap) * (size.height + gap)).sum();
    let room = sizes.iter().map(|size| size.width).fold(area.sqrt().max(800.0), f64::max);
    let mut order: Vec<_> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].height.total_cmp(&sizes[a].height));
    let (mut corners, mut whole, mut next) = (vec![Point::default(); sizes.len()], Size::default(), Point::default());
    for number in order {
        let size = sizes[number];
        // Low boxes beside a tall one would leave the space under them empty.
        let is_dwarfed = whole.height - next.y > (3.0 * size.height).max(400.0);
        if next.x + size.width > room || is_dwarfed {
            next = Point { x: 0.0, y: whole.height + gap };
        }
        corners[number] = next;
        whole = Size { width: whole.width.max(next.x + size.width), height: whole.height.max(next.y + size.height) };
        next.x += size.width + gap;
    }
    (corners, whole)
}
