call mdo rec = mdo
