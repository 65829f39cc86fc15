;; The inner loops of the descent. kernel.ts is their plain twin, and describes the arguments.
;; A vector holds one float64 for each of two segments. Places arrive in cells of 8 bytes.
(module
  (memory (export "memory") 1)

  (func (export "multiply") (param $into i32) (param $first i32) (param $second i32) (param $cells i32)
    (local $at i32) (local $end i32)
    (local.set $into (i32.shl (local.get $into) (i32.const 3)))
    (local.set $first (i32.shl (local.get $first) (i32.const 3)))
    (local.set $second (i32.shl (local.get $second) (i32.const 3)))
    (local.set $end (i32.shl (local.get $cells) (i32.const 3)))
    (loop $next
      (v128.store (i32.add (local.get $into) (local.get $at))
        (f64x2.mul
          (v128.load (i32.add (local.get $first) (local.get $at)))
          (v128.load (i32.add (local.get $second) (local.get $at)))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end)))))

  ;; Here and below, names that end in A are for the first reference, and those in B for the second.
  (func (export "widen")
    (param $into i32) (param $without i32) (param $after i32) (param $factors i32)
    (param $first i32) (param $second i32) (param $source i32) (param $slots i32)
    (local $slot i32) (local $scaleA v128) (local $scaleB v128) (local $ratio v128) (local $mayBeOut v128)
    (local.set $into (i32.shl (local.get $into) (i32.const 3)))
    (local.set $without (i32.shl (local.get $without) (i32.const 3)))
    (local.set $after (i32.shl (local.get $after) (i32.const 3)))
    (local.set $factors (i32.shl (local.get $factors) (i32.const 3)))
    (local.set $scaleA (f64x2.div (v128.const f64x2 1 1)
      (v128.load (i32.add (local.get $factors) (i32.shl (local.get $first) (i32.const 4))))))
    (local.set $scaleB (f64x2.div (v128.const f64x2 1 1)
      (v128.load (i32.add (local.get $factors) (i32.shl (local.get $second) (i32.const 4))))))
    (loop $next
      ;; All ones, except at the source.
      (local.set $mayBeOut (i32x4.ne (i32x4.splat (local.get $slot)) (i32x4.splat (local.get $source))))

      (local.set $ratio (f64x2.mul (v128.load (local.get $factors)) (local.get $scaleA)))
      (v128.store offset=0 (local.get $into) (f64x2.pmin
        (v128.load offset=0 (local.get $without))
        (f64x2.mul (v128.load offset=0 (local.get $after)) (local.get $ratio))))
      (v128.store offset=16 (local.get $into) (f64x2.pmax
        (v128.and (v128.load offset=16 (local.get $without)) (local.get $mayBeOut))
        (f64x2.mul (v128.load offset=16 (local.get $after)) (local.get $ratio))))

      (local.set $ratio (f64x2.mul (v128.load (local.get $factors)) (local.get $scaleB)))
      (v128.store offset=32 (local.get $into) (f64x2.pmin
        (v128.load offset=32 (local.get $without))
        (f64x2.mul (v128.load offset=32 (local.get $after)) (local.get $ratio))))
      (v128.store offset=48 (local.get $into) (f64x2.pmax
        (v128.and (v128.load offset=48 (local.get $without)) (local.get $mayBeOut))
        (f64x2.mul (v128.load offset=48 (local.get $after)) (local.get $ratio))))

      (local.set $into (i32.add (local.get $into) (i32.const 64)))
      (local.set $without (i32.add (local.get $without) (i32.const 64)))
      (local.set $after (i32.add (local.get $after) (i32.const 64)))
      (local.set $factors (i32.add (local.get $factors) (i32.const 16)))
      (local.set $slot (i32.add (local.get $slot) (i32.const 1)))
      (br_if $next (i32.lt_u (local.get $slot) (local.get $slots)))))

  (func (export "sumExtremes")
    (param $into i32) (param $weights i32) (param $table i32) (param $place i32)
    (param $baseSize i32) (param $size i32) (param $open i32) (param $room i32)
    (local $index i32) (local $slot i32) (local $entry i32) (local $weight v128) (local $term v128)
    (local $leastA v128) (local $mostA v128) (local $leastB v128) (local $mostB v128)
    (local $optionalA v128) (local $optionalB v128) (local $largestA v128) (local $largestB v128)
    (local.set $into (i32.shl (local.get $into) (i32.const 3)))
    (local.set $weights (i32.shl (local.get $weights) (i32.const 3)))
    (local.set $table (i32.shl (local.get $table) (i32.const 3)))

    ;; The members. After the last base item, the sums are stored and start again.
    (loop $member
      (local.set $slot (i32.load (i32.shl (local.get $index) (i32.const 2))))
      (local.set $weight (v128.load (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4)))))
      (local.set $entry (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 6))))
      (local.set $leastA (f64x2.add (local.get $leastA) (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $entry)))))
      (local.set $mostA (f64x2.add (local.get $mostA) (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $entry)))))
      (local.set $leastB (f64x2.add (local.get $leastB) (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $entry)))))
      (local.set $mostB (f64x2.add (local.get $mostB) (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $entry)))))
      (local.set $index (i32.add (local.get $index) (i32.const 1)))
      (if (i32.eq (local.get $index) (local.get $baseSize))
        (then
          (v128.store offset=48 (local.get $into) (local.get $leastA))
          (v128.store offset=64 (local.get $into) (local.get $mostA))
          (v128.store offset=160 (local.get $into) (local.get $leastB))
          (v128.store offset=176 (local.get $into) (local.get $mostB))
          (local.set $leastA (v128.const f64x2 0 0))
          (local.set $mostA (v128.const f64x2 0 0))
          (local.set $leastB (v128.const f64x2 0 0))
          (local.set $mostB (v128.const f64x2 0 0))))
      (br_if $member (i32.lt_u (local.get $index) (local.get $size))))

    ;; The open slots count only toward the most.
    (if (local.get $open)
      (then
        (local.set $index (i32.const 0))
        (loop $optional
          (local.set $slot (i32.load offset=4096 (i32.shl (local.get $index) (i32.const 2))))
          (local.set $weight (v128.load (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4)))))
          (local.set $entry (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 6))))
          (local.set $term (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $entry))))
          (local.set $optionalA (f64x2.add (local.get $optionalA) (local.get $term)))
          (local.set $largestA (f64x2.pmax (local.get $largestA) (local.get $term)))
          (local.set $term (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $entry))))
          (local.set $optionalB (f64x2.add (local.get $optionalB) (local.get $term)))
          (local.set $largestB (f64x2.pmax (local.get $largestB) (local.get $term)))
          (local.set $index (i32.add (local.get $index) (i32.const 1)))
          (br_if $optional (i32.lt_u (local.get $index) (local.get $open))))))
    (local.set $term (f64x2.splat (f64.convert_i32_s (local.get $room))))
    (local.set $mostA (f64x2.add (local.get $mostA)
      (f64x2.pmin (local.get $optionalA) (f64x2.mul (local.get $term) (local.get $largestA)))))
    (local.set $mostB (f64x2.add (local.get $mostB)
      (f64x2.pmin (local.get $optionalB) (f64x2.mul (local.get $term) (local.get $largestB)))))

    ;; A's own weight, the two ends of its probability, and the rest's sums.
    (local.set $slot (i32.load (i32.shl (local.get $place) (i32.const 2))))
    (local.set $weight (v128.load (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4)))))
    (v128.store offset=0 (local.get $into) (local.get $weight))
    (v128.store offset=16 (local.get $into) (f64x2.div (local.get $weight)
      (f64x2.add (f64x2.add (local.get $weight) (v128.load offset=64 (local.get $into))) (local.get $mostA))))
    (v128.store offset=32 (local.get $into) (f64x2.div (local.get $weight)
      (f64x2.add (f64x2.add (local.get $weight) (v128.load offset=48 (local.get $into))) (local.get $leastA))))
    (v128.store offset=80 (local.get $into) (local.get $leastA))
    (v128.store offset=96 (local.get $into) (local.get $mostA))

    ;; The same for B, which is A again if the base has no more items.
    (local.set $place (i32.add (local.get $place)
      (i32.lt_u (i32.add (local.get $place) (i32.const 1)) (local.get $baseSize))))
    (local.set $slot (i32.load (i32.shl (local.get $place) (i32.const 2))))
    (local.set $weight (v128.load (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4)))))
    (v128.store offset=112 (local.get $into) (local.get $weight))
    (v128.store offset=128 (local.get $into) (f64x2.div (local.get $weight)
      (f64x2.add (f64x2.add (local.get $weight) (v128.load offset=176 (local.get $into))) (local.get $mostB))))
    (v128.store offset=144 (local.get $into) (f64x2.div (local.get $weight)
      (f64x2.add (f64x2.add (local.get $weight) (v128.load offset=160 (local.get $into))) (local.get $leastB))))
    (v128.store offset=192 (local.get $into) (local.get $leastB))
    (v128.store offset=208 (local.get $into) (local.get $mostB)))

  (func (export "leastApart")
    (param $into i32) (param $weights i32) (param $table i32)
    (param $size i32) (param $open i32) (param $room i32) (result f64)
    (local $index i32) (local $slot i32) (local $entry i32) (local $one v128) (local $swap v128)
    (local $weight v128) (local $term v128) (local $cap v128) (local $low v128) (local $high v128) (local $apart v128)
    (local $scaleA v128) (local $leastA v128) (local $mostA v128) (local $optionalA v128) (local $largestA v128) (local $sharedA v128)
    (local $scaleB v128) (local $leastB v128) (local $mostB v128) (local $optionalB v128) (local $largestB v128) (local $sharedB v128)
    (local.set $into (i32.shl (local.get $into) (i32.const 3)))
    (local.set $weights (i32.shl (local.get $weights) (i32.const 3)))
    (local.set $table (i32.shl (local.get $table) (i32.const 3)))
    (local.set $one (v128.const f64x2 1 1))
    ;; Puts each segment in the other's lane.
    (local.set $swap (v128.const i8x16 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7))
    (local.set $scaleA (f64x2.div (local.get $one)
      (v128.load (i32.add (local.get $weights) (i32.shl (i32.load (i32.const 0)) (i32.const 4))))))
    (local.set $scaleB (f64x2.div (local.get $one)
      (v128.load (i32.add (local.get $weights) (i32.shl (i32.load (i32.const 4)) (i32.const 4))))))

    (loop $member
      (local.set $slot (i32.load (i32.shl (local.get $index) (i32.const 2))))
      (local.set $weight (v128.load (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4)))))
      (local.set $entry (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 6))))
      (local.set $leastA (f64x2.add (local.get $leastA) (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $entry)))))
      (local.set $mostA (f64x2.add (local.get $mostA) (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $entry)))))
      (local.set $leastB (f64x2.add (local.get $leastB) (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $entry)))))
      (local.set $mostB (f64x2.add (local.get $mostB) (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $entry)))))
      (local.set $index (i32.add (local.get $index) (i32.const 1)))
      (br_if $member (i32.lt_u (local.get $index) (local.get $size))))

    (local.set $index (i32.const 0))
    (loop $optional
      (local.set $slot (i32.load offset=4096 (i32.shl (local.get $index) (i32.const 2))))
      (local.set $entry (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 6))))
      (local.set $slot (i32.add (local.get $weights) (i32.shl (local.get $slot) (i32.const 4))))

      (local.set $weight (f64x2.mul (v128.load (local.get $slot)) (local.get $scaleA)))
      (local.set $term (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $entry))))
      (local.set $optionalA (f64x2.add (local.get $optionalA) (local.get $term)))
      (local.set $largestA (f64x2.pmax (local.get $largestA) (local.get $term)))
      (local.set $sharedA (f64x2.add (local.get $sharedA) (f64x2.pmin (local.get $term)
        (i8x16.swizzle (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $entry))) (local.get $swap)))))

      (local.set $weight (f64x2.mul (v128.load (local.get $slot)) (local.get $scaleB)))
      (local.set $term (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $entry))))
      (local.set $optionalB (f64x2.add (local.get $optionalB) (local.get $term)))
      (local.set $largestB (f64x2.pmax (local.get $largestB) (local.get $term)))
      (local.set $sharedB (f64x2.add (local.get $sharedB) (f64x2.pmin (local.get $term)
        (i8x16.swizzle (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $entry))) (local.get $swap)))))

      (local.set $index (i32.add (local.get $index) (i32.const 1)))
      (br_if $optional (i32.lt_u (local.get $index) (local.get $open))))

    (local.set $cap (f64x2.mul (f64x2.splat (f64.convert_i32_s (local.get $room))) (local.get $largestA)))
    (local.set $low (f64x2.div (local.get $one) (f64x2.add
      (f64x2.add (local.get $one) (f64x2.mul (local.get $mostA) (local.get $scaleA)))
      (f64x2.pmin (local.get $optionalA) (local.get $cap)))))
    (local.set $high (f64x2.div (local.get $one) (f64x2.add
      (i8x16.swizzle (f64x2.add (local.get $one) (f64x2.mul (local.get $leastA) (local.get $scaleA))) (local.get $swap))
      (v128.and (local.get $sharedA) (f64x2.le (local.get $optionalA) (local.get $cap))))))
    (v128.store offset=16 (local.get $into) (local.get $low))
    (local.set $apart (f64x2.add (local.get $apart)
      (f64x2.pmax (v128.const f64x2 0 0) (f64x2.sub (local.get $low) (local.get $high)))))

    (local.set $cap (f64x2.mul (f64x2.splat (f64.convert_i32_s (local.get $room))) (local.get $largestB)))
    (local.set $low (f64x2.div (local.get $one) (f64x2.add
      (f64x2.add (local.get $one) (f64x2.mul (local.get $mostB) (local.get $scaleB)))
      (f64x2.pmin (local.get $optionalB) (local.get $cap)))))
    (local.set $high (f64x2.div (local.get $one) (f64x2.add
      (i8x16.swizzle (f64x2.add (local.get $one) (f64x2.mul (local.get $leastB) (local.get $scaleB))) (local.get $swap))
      (v128.and (local.get $sharedB) (f64x2.le (local.get $optionalB) (local.get $cap))))))
    (v128.store offset=128 (local.get $into) (local.get $low))
    (local.set $apart (f64x2.add (local.get $apart)
      (f64x2.pmax (v128.const f64x2 0 0) (f64x2.sub (local.get $low) (local.get $high)))))
    (f64.add (f64x2.extract_lane 0 (local.get $apart)) (f64x2.extract_lane 1 (local.get $apart))))

  (func (export "sumSet")
    (param $into i32) (param $weights i32) (param $first i32) (param $second i32)
    (param $third i32) (param $fourth i32) (param $size i32)
    (local $index i32) (local $at i32) (local $part v128) (local $total v128)
    (local.set $into (i32.shl (local.get $into) (i32.const 3)))
    (local.set $weights (i32.shl (local.get $weights) (i32.const 3)))
    (local.set $first (i32.shl (local.get $first) (i32.const 3)))
    (local.set $second (i32.shl (local.get $second) (i32.const 3)))
    (local.set $third (i32.shl (local.get $third) (i32.const 3)))
    (local.set $fourth (i32.shl (local.get $fourth) (i32.const 3)))
    (if (local.get $size)
      (then
        (loop $member
          (local.set $at (i32.shl (i32.load (i32.shl (local.get $index) (i32.const 2))) (i32.const 4)))
          (local.set $part
            (f64x2.mul
              (f64x2.mul
                (v128.load (i32.add (local.get $weights) (local.get $at)))
                (f64x2.mul
                  (v128.load (i32.add (local.get $first) (local.get $at)))
                  (v128.load (i32.add (local.get $second) (local.get $at)))))
              (f64x2.mul
                (v128.load (i32.add (local.get $third) (local.get $at)))
                (v128.load (i32.add (local.get $fourth) (local.get $at))))))
          (local.set $total (f64x2.add (local.get $total) (local.get $part)))
          (local.set $index (i32.add (local.get $index) (i32.const 1)))
          (v128.store (i32.add (local.get $into) (i32.shl (local.get $index) (i32.const 4))) (local.get $part))
          (br_if $member (i32.lt_u (local.get $index) (local.get $size))))))
    (v128.store (local.get $into) (local.get $total))))
