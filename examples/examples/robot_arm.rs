//! Inverse kinematics: the joint angles at which a plane arm of two links reaches a point.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    // The cosines and sines of the angles at the shoulder and the elbow.
    let ring = PolyRing::new(QQ, ["c1", "s1", "c2", "s2"])?;
    for (x, y) in [(3, 1), (3, 4), (5, 1)] {
        // The links have the lengths 3 and 2.
        let equations = format!(
            "c1^2 + s1^2 = 1, c2^2 + s2^2 = 1,
             3 c1 + 2 (c1 c2 - s1 s2) = {x}, 3 s1 + 2 (s1 c2 + c1 s2) = {y}"
        );
        let solutions = Ideal::parse(&ring, &equations)?.solve()?;
        println!("To reach ({x}, {y}): {solutions}");
        for pose in solutions.points().iter().filter_map(|point| point.to_f64()) {
            let [shoulder, elbow] = [0, 2].map(|i| pose[i + 1].atan2(pose[i]).to_degrees());
            println!("shoulder {shoulder:.2}°, elbow {elbow:.2}°");
        }
        println!();
    }
    Ok(())
}
